package dev.tacit.model.external;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Model;
import dev.tacit.math.Numbers;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model that cannot describe itself, so that the study says what it returns and how far it may be pushed. */
public abstract class ExternalModel implements Model {
    public static final Setting<String> RETURNS = Setting.choice(
                    "returns", "predictions", "log-likelihood", "log-posterior")
            .orElse("predictions")
            .help("What the model gives: a value for each observation, or one log density.");
    public static final Setting<Double> TIMEOUT = Setting.positive("timeout")
            .optional()
            .help("Seconds after which a model run is given up and its point fails. There is no limit by default.");
    private static final Setting<Integer> PARALLEL = Setting.integer("parallel", 1, 100_000)
            .optional()
            .help("The most model runs at once, where that must be fewer than the threads.");
    private static final Setting<String> NAME = Setting.text("name").help("What the results call the forecast.");
    private static final Setting<Double> THRESHOLD =
            Setting.number("threshold").optional().help("The results give the probability of exceeding this.");
    private static final Setting<Object> TIME = Setting.number("time")
            .<Object>map(number -> number)
            .or(Setting.text("time").map(ExternalModel::date))
            .optional()
            .help("When it is for, as a number or a date such as \"2024-05-31\". It only labels the results.");
    private static final Setting<String> GROUP =
            Setting.text("group").optional().help("The report plots a group's forecasts together, against time.");
    private static final Setting<List<Settings>> FORECASTS = Setting.table(
                    "forecasts", List.of(NAME, THRESHOLD, Forecast.UNIT, TIME, GROUP))
            .list()
            .orElse(List.of())
            .help("Outputs that follow the observed ones, and have no observation.");

    private final Output output;
    private final List<Forecast> forecasts;
    private final int outputCount;
    /** Where each needed value stands among those of a model that also predicts the rows that have no reading. */
    private final int[] positions;

    private final int concurrency;

    protected ExternalModel(Settings settings, Table observations, Context context) {
        output = output(settings, observations, context);
        forecasts =
                settings.get(FORECASTS).stream().map(ExternalModel::forecast).toList();
        int rows = output == Output.PREDICTIONS ? observations.rowsInFile() : 1;
        outputCount = rows + forecasts.size();
        IntStream observed = output == Output.PREDICTIONS
                ? IntStream.range(0, observations.rows()).map(observations::position)
                : IntStream.of(0);
        positions =
                IntStream.concat(observed, IntStream.range(rows, outputCount)).toArray();
        concurrency = settings.find(PARALLEL).orElse(Integer.MAX_VALUE);
    }

    /** A variant of the other model, with the same outputs. */
    protected ExternalModel(ExternalModel other) {
        output = other.output;
        forecasts = other.forecasts;
        outputCount = other.outputCount;
        positions = other.positions;
        concurrency = other.concurrency;
    }

    /** A provider's own settings, then the shared ones. */
    public static List<Setting<?>> settings(Setting<?>... own) {
        return Stream.concat(Stream.of(own), Stream.<Setting<?>>of(TIMEOUT, PARALLEL, RETURNS, FORECASTS))
                .toList();
    }

    /** A time for a message: "0.5 s". */
    public static String seconds(double seconds) {
        return Numbers.plain(seconds) + " s";
    }

    private static Output output(Settings settings, Table observations, Context context) {
        if (observations.rows() == 0 && !settings.has(RETURNS)) {
            context.warn("The study has no observations, so the model's output is taken as a log likelihood. Set"
                    + " model.returns to \"log-likelihood\", or to \"log-posterior\" if it includes a prior.");
            return Output.LOG_LIKELIHOOD;
        }
        return switch (settings.get(RETURNS)) {
            case "log-likelihood" -> Output.LOG_LIKELIHOOD;
            case "log-posterior" -> Output.LOG_POSTERIOR;
            default -> Output.PREDICTIONS;
        };
    }

    /** How many values one model run must give. */
    public final int outputCount() {
        return outputCount;
    }

    /** A model may also leave out the rows that have no reading. */
    public final boolean accepts(int count) {
        return count == outputCount || count == positions.length;
    }

    /** Where each value that the study needs stands among the {@link #outputCount}. */
    protected final int[] positions() {
        return positions.clone();
    }

    /** The values that the study needs, from an {@linkplain #accepts accepted} number of them. */
    protected final double[] needed(double[] given) {
        return given.length == positions.length
                ? given
                : Arrays.stream(positions).mapToDouble(i -> given[i]).toArray();
    }

    /** The transpose of {@link #needed}, for a model that gives {@code count} values. */
    protected final double[] spread(double[] weights, int count) {
        double[] all = new double[count];
        for (int i = 0; i < weights.length; i++) {
            all[count == positions.length ? i : positions[i]] = weights[i];
        }
        return all;
    }

    /** {@link #outputCount}, and why, for a message. */
    public final String expectation() {
        return outputCount
                + (output == Output.PREDICTIONS ? " (one for each observation" : " (a log density")
                + (forecasts.isEmpty() ? ")" : ", then the forecasts)");
    }

    @Override
    public final Output output() {
        return output;
    }

    @Override
    public final List<Forecast> forecasts() {
        return forecasts;
    }

    @Override
    public final int concurrency() {
        return concurrency;
    }

    private static Forecast forecast(Settings entry) {
        Object time = entry.find(TIME).orElse("");
        return new Forecast(
                entry.get(NAME),
                entry.find(THRESHOLD).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                entry.find(Forecast.UNIT).orElse(""),
                time instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty(),
                time instanceof LocalDateTime date ? Optional.of(date) : Optional.empty(),
                entry.find(GROUP).orElse(""));
    }

    private static LocalDateTime date(String text) {
        try {
            return LocalDateTime.parse(text.length() > 10 ? text.replace(' ', 'T') : text + "T00:00");
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "\"" + text
                            + "\" is no date. Write it as \"2024-05-31\" or \"2024-05-31 14:30\", or a number without quotes.",
                    e);
        }
    }
}
