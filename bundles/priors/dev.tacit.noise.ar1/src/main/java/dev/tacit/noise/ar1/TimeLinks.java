package dev.tacit.noise.ar1;

import dev.tacit.api.Context;
import dev.tacit.api.Table;
import dev.tacit.api.noise.Readings;
import dev.tacit.likelihood.NoiseLevels;
import dev.tacit.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Each reading's link to the one before it in its group. Links of one length in one pool are one kind, so an even series
 * costs one logarithm for each correlation that is tried.
 *
 * @param order the readings by group, and then by time
 * @param previous for each reading, or -1 for the first of a group
 * @param kindOf for each reading, its place among the kinds
 */
record TimeLinks(int[] order, int[] previous, int[] kindOf, List<Kind> kinds) {
    private static final Set<String> LIKE_TIME =
            Set.of("t", "date", "datetime", "date_time", "timestamp", "day", "days", "year", "times", "elapsed");

    private static final List<List<String>> SERIES_KEYS = List.of(
            List.of("name", "kind", "experiment", "x", "y", "layer"),
            List.of("kind", "experiment", "x", "y", "layer"),
            List.of("name", "kind"),
            List.of("kind"));

    /** @param gap in median gaps. It is infinite before the first reading of a group */
    record Kind(int pool, double gap) {}

    static TimeLinks of(Readings readings, NoiseLevels levels, Context context) {
        List<String> groups = series(readings, context);
        double[] times = times(readings, groups, context);
        int[] order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.<Integer, String>comparing(groups::get).thenComparingDouble(i -> times[i]))
                .mapToInt(i -> i)
                .toArray();
        int[] previous = new int[order.length];
        double[] gaps = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            int i = order[k];
            previous[i] = k > 0 && groups.get(order[k - 1]).equals(groups.get(i)) ? order[k - 1] : -1;
            gaps[i] = previous[i] < 0 ? Double.POSITIVE_INFINITY : times[i] - times[previous[i]];
            if (gaps[i] == 0) {
                throw readings.table()
                        .error(
                                i,
                                "this reading has the same time and group as that of "
                                        + readings.table().locate(previous[i])
                                        + ", and ar1 noise would make their errors equal. Give each series its own name in a column \"group\", or average repeated readings.");
            }
        }
        double median = median(betweenValues(order, gaps, readings.values()), readings.table());
        if (!Double.isNaN(readings.times()[0])) {
            context.note("The noise's correlation is that between readings " + Numbers.atMost(median, 4)
                    + " apart in time, which is the median gap.");
        }
        Map<Kind, Integer> places = new HashMap<>();
        List<Kind> kinds = new ArrayList<>();
        int[] kindOf = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            Kind kind = new Kind(levels.poolOf(i), rounded(gaps[i] / median));
            kindOf[i] = places.computeIfAbsent(kind, first -> kinds.size());
            if (kindOf[i] == kinds.size()) {
                kinds.add(kind);
            }
        }
        return new TimeLinks(order, previous, kindOf, kinds);
    }

    /** The groups. Without any, the readings of one well must still not be linked to those of another. */
    private static List<String> series(Readings readings, Context context) {
        Table table = readings.table();
        if (!readings.groups().stream().allMatch(String::isEmpty)) {
            return readings.groups();
        }
        // Without times, a column x may well be what the readings follow each other in.
        for (List<String> key : table.columns().contains("time") ? SERIES_KEYS : List.of(List.of("name"))) {
            List<String> columns =
                    key.stream().filter(table.columns()::contains).toList();
            List<String> series = IntStream.range(0, readings.size())
                    .mapToObj(row -> columns.stream()
                            .map(column -> table.text(row, column).orElse(""))
                            .toList()
                            .toString())
                    .toList();
            long count = series.stream().distinct().count();
            if (count > 1 && 2 * count <= series.size()) {
                context.note("There is no column \"group\", so ar1 noise takes readings with the same "
                        + String.join(", ", columns) + " for one series. That makes " + count + ".");
                return series;
            }
        }
        return readings.groups();
    }

    private static double[] times(Readings readings, List<String> groups, Context context) {
        Table table = readings.table();
        double[] times = readings.times().clone();
        if (table.columns().contains("time") || !Arrays.stream(times).allMatch(Double::isNaN)) {
            Arrays.setAll(times, i -> Double.isNaN(times[i]) ? table.number(i, "time") : times[i]);
            return times;
        }
        String taken =
                "There is no column \"time\", so ar1 noise takes the rows as evenly spaced, in the file's order.";
        table.columns().stream()
                .filter(LIKE_TIME::contains)
                .findFirst()
                .ifPresentOrElse(
                        column -> context.warn(taken + " To use \"" + column + "\", add columns = { time = \"" + column
                                + "\" } under [observations]."),
                        () -> context.note(taken));
        // In one series a row that is left out keeps its step. Several may be interleaved, so each counts its own rows.
        boolean single = groups.stream().distinct().count() == 1;
        Map<String, Integer> seen = new HashMap<>();
        Arrays.setAll(times, i -> single ? table.position(i) : seen.merge(groups.get(i), 1, Integer::sum));
        return times;
    }

    /** The gaps between readings that have values, so that planned ones do not change what the correlation means. */
    private static double[] betweenValues(int[] order, double[] gaps, double[] values) {
        if (Arrays.stream(values).allMatch(Double::isNaN)) {
            return gaps;
        }
        DoubleStream.Builder between = DoubleStream.builder();
        double since = Double.POSITIVE_INFINITY;
        for (int i : order) {
            since += gaps[i];
            if (!Double.isNaN(values[i])) {
                between.add(since);
                since = 0;
            }
        }
        return between.build().toArray();
    }

    private static double median(double[] gaps, Table table) {
        double[] sorted = Arrays.stream(gaps).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            throw table.error(
                    0,
                    "no group has two readings, so ar1 noise has no neighbours to link. Give the readings of one series the same group.");
        }
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** To 32 bits, so that gaps which differ only by the rounding of their times are one kind. */
    private static double rounded(double gap) {
        int shift = 32 - Math.getExponent(gap);
        return Math.scalb(Math.rint(Math.scalb(gap, shift)), -shift);
    }
}
