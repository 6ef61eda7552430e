package dev.tacit.core.study;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.noise.Readings;
import dev.tacit.core.study.StudyKeys.EstimatedLevels;
import dev.tacit.io.Observations;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the table of observations into readings with a noise level. */
public final class ReadingsReader {
    /** An sd and a weight that are rounded to two digits can differ by this much. */
    private static final double ROUNDING = 0.05;

    private ReadingsReader() {}

    /**
     * With {@code needValues} false, every value is NaN.
     *
     * @param onScaleOfSd takes a value to the scale that the noise's sd refers to
     */
    public static List<ProblemRecord.Reading> of(
            Table table, Settings settings, boolean needValues, DoubleUnaryOperator onScaleOfSd, Context context) {
        double[] values = IntStream.range(0, table.rows())
                .mapToDouble(row -> needValues ? Observations.value(table, row) : Double.NaN)
                .toArray();
        double[] sd = stated(table, settings, context);
        EstimatedLevels levels = settings.get(StudyKeys.ESTIMATE_NOISE);
        List<String> pools = IntStream.range(0, table.rows())
                .mapToObj(row -> levels == EstimatedLevels.PER_GROUP ? group(table, row) : "")
                .toList();
        if (needValues
                && levels != EstimatedLevels.NONE
                && !table.columns().contains("sd")
                && Arrays.stream(sd).allMatch(Double::isNaN)) {
            sd = guesses(Arrays.stream(values).map(onScaleOfSd).toArray(), pools, context);
        }
        noteDates(table, settings, context);
        List<ProblemRecord.Reading> readings = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            Readings.Bound bound = needValues ? Observations.bound(table, row) : Readings.Bound.EXACT;
            readings.add(new ProblemRecord.Reading(
                    table.text(row, "name").orElse(String.valueOf(table.position(row) + 1)),
                    table.text(row, "kind").orElse(table.text(row, "package").isPresent() ? "flow" : ""),
                    place(table, row, "x"),
                    place(table, row, "y"),
                    place(table, row, "layer"),
                    place(table, row, "time"),
                    table.text(row, "group").orElse(""),
                    values[row],
                    sd[row],
                    bound == Readings.Bound.EXACT ? null : bound.mark()));
        }
        return readings;
    }

    public static Readings forNoise(Table table, Settings settings, List<ProblemRecord.Reading> readings) {
        Readings given = Readings.of(
                        table,
                        column(readings, ProblemRecord.Reading::value),
                        column(readings, ProblemRecord.Reading::sd))
                .withTimes(column(readings, ProblemRecord.Reading::time))
                .withGroups(readings.stream().map(ProblemRecord.Reading::group).toList())
                .withBounds(IntStream.range(0, table.rows())
                        .mapToObj(row -> readings.get(row).limit() == null
                                ? Readings.Bound.EXACT
                                : Observations.bound(table, row))
                        .toList());
        EstimatedLevels levels = settings.get(StudyKeys.ESTIMATE_NOISE);
        return levels == EstimatedLevels.PER_GROUP
                ? given.withLevelPerGroup()
                : given.withSdGuessed(levels == EstimatedLevels.ONE);
    }

    private static double[] column(List<ProblemRecord.Reading> readings, ToDoubleFunction<ProblemRecord.Reading> of) {
        return readings.stream().mapToDouble(of).toArray();
    }

    private static String group(Table table, int row) {
        return table.text(row, "group")
                .orElseThrow(
                        () -> table.error(
                                row,
                                "this reading has no group, and estimate_noise = \"group\" needs one. Name it in a column \"group\", or pick another, as in columns = { group = \"Well\" }."));
    }

    /** The column sd, or else 1 / weight, or else the study's sd. NaN where none is stated: a noise that needs one says so. */
    private static double[] stated(Table table, Settings settings, Context context) {
        double fallback = settings.find(StudyKeys.SD).orElse(Double.NaN);
        double[] sd = new double[table.rows()];
        boolean weighted = false;
        int clash = -1;
        for (int row = 0; row < sd.length; row++) {
            if (Observations.leftOut(table, row)) {
                // Only a design has such a row, and what is simulated for it is thrown away.
                sd[row] = 1;
                continue;
            }
            OptionalDouble own = positive(table, row, "sd", "the noise's standard deviation, a number above 0");
            double byWeight = 1
                    / positive(table, row, Observations.WEIGHT, "1 / sd, or 0 to leave the row out")
                            .orElse(Double.NaN);
            sd[row] = own.orElse(Double.isNaN(byWeight) ? fallback : byWeight);
            weighted |= own.isEmpty() && !Double.isNaN(byWeight);
            clash = clash < 0 && Math.abs(byWeight / sd[row] - 1) > ROUNDING ? row : clash;
        }
        if (clash >= 0) {
            context.warn(
                    table.locate(clash)
                            + ": the weight is not 1 / sd. Where a row has both, its sd is used, and only a weight of 0 counts. Remove one of the two columns.");
        }
        if (weighted && settings.has(StudyKeys.SD)) {
            context.warn(
                    "The column \"weight\" is read as 1 / sd, so observations.sd holds only for rows with no weight. If it is another kind of weight, rename it.");
        } else if (weighted) {
            context.note("The column \"weight\" is read as 1 / sd.");
        }
        return sd;
    }

    private static OptionalDouble positive(Table table, int row, String column, String meaning) {
        OptionalDouble number = table.find(row, column);
        if (!(number.orElse(1) > 0)) {
            throw table.error(
                    row, column + " is " + table.text(row, column).orElse("0") + ". Make it " + meaning + ".");
        }
        return number;
    }

    private static void noteDates(Table table, Settings settings, Context context) {
        IntStream.range(0, table.rows())
                .filter(row -> table.date(row, "time").isPresent())
                .findFirst()
                .ifPresent(row -> context.note("Dates are read as days since "
                        + settings.find(Observations.TIME_ORIGIN).orElse("1970-01-01") + ", so "
                        + table.date(row, "time").orElseThrow() + " is time "
                        + Numbers.atMost(table.number(row, "time"), 10)
                        + ". observations.time_origin sets day 0."));
    }

    /** NaN for text, since a model may mean something else by the column. What needs the number asks the table. */
    private static double place(Table table, int row, String column) {
        try {
            return table.find(row, column).orElse(Double.NaN);
        } catch (InputException notANumber) {
            return Double.NaN;
        }
    }

    /** One guess for each pool of readings that share a factor, since groups may differ in their units. */
    private static double[] guesses(double[] values, List<String> pools, Context context) {
        Map<String, Double> guesses = IntStream.range(0, values.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        pools::get,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                rows -> guess(rows.stream()
                                        .mapToDouble(row -> values[row])
                                        .filter(Double::isFinite)
                                        .toArray()))));
        if (!guesses.isEmpty()) {
            context.note(guesses.entrySet().stream()
                    .limit(10)
                    .map(each -> String.format(Locale.ROOT, "%.4g", each.getValue())
                            + (each.getKey().isEmpty() ? "" : " for " + each.getKey()))
                    .collect(Collectors.joining(
                            ", ",
                            "No sd is stated, so the noise factor applies to a guess of ",
                            guesses.size() > 10 ? " and so on." : ".")));
        }
        return pools.stream()
                .mapToDouble(pool -> guesses.getOrDefault(pool, Double.NaN))
                .toArray();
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
