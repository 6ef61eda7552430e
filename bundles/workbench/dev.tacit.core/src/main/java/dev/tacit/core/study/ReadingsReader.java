package dev.tacit.core.study;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.noise.Readings;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns the table of observations into readings with a noise level. */
public final class ReadingsReader {
    private ReadingsReader() {}

    /** With {@code needValues} false, a missing value is NaN. */
    public static List<ProblemRecord.Reading> of(Table table, Settings settings, boolean needValues, Context context) {
        double[] values = IntStream.range(0, table.rows())
                .mapToDouble(row -> needValues ? table.number(row, "value") : Double.NaN)
                .toArray();
        Optional<Double> fallback = settings.find(StudyKeys.SD);
        if (fallback.isEmpty()
                && needValues
                && settings.get(StudyKeys.ESTIMATE_NOISE)
                && !table.columns().contains("sd")) {
            fallback = Optional.of(guess(values));
            context.note(String.format(
                    Locale.ROOT, "No sd is stated, so the noise factor applies to a guess of %.4g.", fallback.get()));
        }
        List<ProblemRecord.Reading> readings = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            readings.add(new ProblemRecord.Reading(
                    table.text(row, "name").orElse(String.valueOf(table.position(row) + 1)),
                    table.text(row, "kind").orElse(""),
                    place(table, row, "x"),
                    place(table, row, "y"),
                    place(table, row, "layer"),
                    place(table, row, "time"),
                    table.text(row, "group").orElse(""),
                    values[row],
                    sd(table, row, fallback)));
        }
        return readings;
    }

    public static Readings forNoise(Table table, List<ProblemRecord.Reading> readings) {
        return Readings.of(
                        table,
                        column(readings, ProblemRecord.Reading::value),
                        column(readings, ProblemRecord.Reading::sd))
                .withTimes(column(readings, ProblemRecord.Reading::time))
                .withGroups(readings.stream().map(ProblemRecord.Reading::group).toList());
    }

    private static double[] column(List<ProblemRecord.Reading> readings, ToDoubleFunction<ProblemRecord.Reading> of) {
        return readings.stream().mapToDouble(of).toArray();
    }

    /** NaN where none is stated. A noise model that needs one says so. */
    private static double sd(Table table, int row, Optional<Double> fallback) {
        OptionalDouble stated = table.find(row, "sd");
        if (stated.isEmpty()) {
            return fallback.orElse(Double.NaN);
        }
        if (!(stated.getAsDouble() > 0)) {
            throw table.error(
                    row,
                    "sd is " + table.text(row, "sd").orElse("0")
                            + ". Make it the noise's standard deviation, a number above 0.");
        }
        return stated.getAsDouble();
    }

    /** NaN for text, since a model may mean something else by the column. What needs the number asks the table. */
    private static double place(Table table, int row, String column) {
        try {
            return table.find(row, column).orElse(Double.NaN);
        } catch (InputException notANumber) {
            return Double.NaN;
        }
    }

    /** A hundredth of the spread: the prior on the factor is flat upward, so a low guess costs least. */
    private static double guess(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double spread = Math.sqrt(Arrays.stream(values)
                .map(v -> (v - mean) * (v - mean))
                .average()
                .orElse(0));
        return spread > 0 ? spread / 100 : Math.max(Math.abs(mean), 1) / 100;
    }
}
