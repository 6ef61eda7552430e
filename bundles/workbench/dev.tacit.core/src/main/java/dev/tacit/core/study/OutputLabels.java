package dev.tacit.core.study;

import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.ModelUnits;
import dev.tacit.io.Observations;
import dev.tacit.store.data.Assumption;
import dev.tacit.store.data.ProblemRecord;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The units and dates that results are shown with. The study's word goes before the model's, and that before a heading's. */
public record OutputLabels(Settings study, Table table, ModelUnits ofModel) {
    private static final String UNIT = "unit";

    public List<ProblemRecord.Reading> readings(List<ProblemRecord.Reading> plain) {
        Settings ofData = study.get(StudyKeys.OBSERVATIONS);
        // A column of that name may hold geological units.
        boolean column =
                ofData.find(Observations.UNUSED).orElse(List.of()).stream().noneMatch(UNIT::equalsIgnoreCase);
        String stated = ofData.find(StudyKeys.READING_UNIT).orElse("");
        String heading = table.unit("value");
        return IntStream.range(0, plain.size())
                .mapToObj(row -> plain.get(row)
                        .labelled(
                                first(
                                        column
                                                ? table.text(row, UNIT)
                                                        .filter(text -> !text.equals("NA"))
                                                        .orElse("")
                                                : "",
                                        stated,
                                        row < ofModel.readings().size()
                                                ? ofModel.readings().get(row)
                                                : "",
                                        heading),
                                iso(table.date(row, "time"))))
                .toList();
    }

    public static ProblemRecord.Outlook outlook(Forecast forecast) {
        return new ProblemRecord.Outlook(
                forecast.name(),
                forecast.threshold().orElse(Double.NaN),
                forecast.unit(),
                forecast.time().orElse(Double.NaN),
                iso(forecast.date()),
                forecast.group());
    }

    public ProblemRecord.Background background(List<Assumption> assumptions) {
        return new ProblemRecord.Background(
                assumptions,
                first(
                        study.get(StudyKeys.REPORT).find(StudyKeys.LENGTH_UNIT).orElse(""),
                        ofModel.length(),
                        table.unit("x")),
                first(
                        study.get(StudyKeys.OBSERVATIONS)
                                .find(StudyKeys.TIME_UNIT)
                                .orElse(""),
                        ofModel.time(),
                        table.unit("time")));
    }

    private static String iso(Optional<LocalDateTime> date) {
        return date.map(own -> own.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? own.toLocalDate().toString()
                        : own.toString())
                .orElse("");
    }

    private static String first(String... labels) {
        return Stream.of(labels)
                .map(String::strip)
                .filter(label -> !label.isEmpty())
                .findFirst()
                .orElse("");
    }
}
