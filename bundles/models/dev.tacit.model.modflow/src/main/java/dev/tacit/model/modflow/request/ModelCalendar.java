package dev.tacit.model.modflow.request;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.io.TextFile;
import dev.tacit.model.modflow.input.TimeSteps;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns dates into the model's time. Time 0 is START_DATE_TIME, or else the readings' time_origin. */
final class ModelCalendar {
    private static final LocalDateTime UNSET = LocalDateTime.of(1970, 1, 1, 0, 0);

    private final TimeSteps steps;
    private final Context context;
    private final Optional<LocalDateTime> origin;

    ModelCalendar(TimeSteps steps, Table readings, Context context) {
        this.steps = steps;
        this.context = context;
        origin = IntStream.range(0, readings.rows())
                .boxed()
                .flatMap(row -> readings.date(row, "time").stream()
                        .map(date ->
                                date.minus(Duration.ofMillis(Math.round(readings.number(row, "time") * 86_400_000)))))
                .findFirst()
                .filter(start -> Duration.between(UNSET, start).abs().toSeconds() > 0);
    }

    double time(LocalDateTime date, Function<String, InputException> error) {
        String tdis = TextFile.name(steps.file().path());
        double unit = steps.unitSeconds()
                .orElseThrow(() -> error.apply("the time is a date, and " + tdis
                        + " has no TIME_UNITS. Add them, or give the model's time as a number."));
        LocalDateTime start = steps.start()
                .or(() -> origin)
                .orElseThrow(() -> error.apply(
                        "the time is a date, and nothing says when the simulation starts. Add START_DATE_TIME to "
                                + tdis + ", or time_origin under [observations]."));
        if (origin.filter(other -> Duration.between(other, start).abs().toSeconds() > 0)
                .isPresent()) {
            context.warn("observations.time_origin is not the START_DATE_TIME of " + tdis
                    + ". Dates are placed by the latter, " + start + ".");
        }
        context.note("In the simulation, dates count in " + steps.unit().orElseThrow() + " from " + start + ".");
        return Duration.between(start, date).toMillis() / 1000.0 / unit;
    }
}
