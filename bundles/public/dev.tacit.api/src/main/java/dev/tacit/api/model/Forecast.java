package dev.tacit.api.model;

import dev.tacit.api.Setting;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An output that is not observed. With a threshold, the run also gives the probability of exceeding it.
 *
 * @param unit a label, which may be empty
 * @param time in the model's own unit
 * @param date where the user gave the time as one
 * @param group shared by the forecasts of one quantity at several times. It may be empty
 */
public record Forecast(
        String name,
        OptionalDouble threshold,
        String unit,
        OptionalDouble time,
        Optional<LocalDateTime> date,
        String group) {
    /** The {@code unit} key of a forecast in a study. */
    public static final Setting<String> UNIT =
            Setting.text("unit").optional().help("A label for the results, such as \"m\". Nothing is converted.");

    /** With no unit and no time. */
    public Forecast(String name, OptionalDouble threshold) {
        this(name, threshold, "", OptionalDouble.empty(), Optional.empty(), "");
    }

    public Forecast inUnit(String label) {
        return new Forecast(name, threshold, label, time, date, group);
    }

    public Forecast at(OptionalDouble when, Optional<LocalDateTime> day) {
        return new Forecast(name, threshold, unit, when, day, group);
    }

    public Forecast inGroup(String series) {
        return new Forecast(name, threshold, unit, time, date, series);
    }
}
