package dev.tacit.export;

import dev.tacit.store.data.ProblemRecord;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes the units, times and dates of readings or forecasts along their dimension. One that none has is left out. */
record LabelCoordinates(ZarrStore store, String group, String dimension, List<String> written) {
    void texts(String name, List<String> texts) {
        if (texts.stream().anyMatch(text -> !text.isEmpty())) {
            store.texts(group + name, dimension, texts);
            written.add(name);
        }
    }

    /** The unit is part of the long name, since xarray would turn "days" in "units" into a duration. */
    void times(double[] times, String unit) {
        numbers("time", times, Map.of("long_name", unit.isEmpty() ? "time" : "time (" + unit + ")"));
    }

    /** By the CF conventions, which xarray reads as dates. */
    void dates(List<String> dates) {
        numbers(
                "date",
                dates.stream()
                        .mapToDouble(date -> Math.rint(86_400 * ProblemRecord.epochDays(date)))
                        .toArray(),
                Map.of("units", "seconds since 1970-01-01", "calendar", "proleptic_gregorian"));
    }

    private void numbers(String name, double[] values, Map<String, String> attributes) {
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            store.numbers(group + name, dimension, values, attributes);
            written.add(name);
        }
    }
}
