package dev.tacit.core.fit;

import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How alike each residual is to the one before it in its series. The value is NaN where there are too few pairs. */
record SerialCorrelation(double value, int pairs, boolean timed) {
    private static final int LEAST_PAIRS = 10;

    /** Independent residuals pass this many standard errors, 1 / sqrt(pairs), once in 200 times. */
    private static final double ERRORS = 2.58;

    /** A correlation below this widens intervals by under a sixth. */
    private static final double HARMLESS = 0.15;

    /** A series is a group under one name or at one place where those repeat, and otherwise a group. Without times, the file orders it. */
    static SerialCorrelation of(List<ProblemRecord.Reading> readings, double[] scores) {
        SerialCorrelation byName =
                of(readings, scores, r -> List.of(r.group(), r.type(), r.name(), r.x(), r.y(), r.layer()));
        if (2 * byName.pairs >= readings.size()) {
            return byName;
        }
        SerialCorrelation byPlace = of(readings, scores, r -> List.of(r.group(), r.type(), r.x(), r.y(), r.layer()));
        return 2 * byPlace.pairs >= readings.size() ? byPlace : of(readings, scores, r -> List.of(r.group(), r.type()));
    }

    private static SerialCorrelation of(
            List<ProblemRecord.Reading> readings, double[] scores, Function<ProblemRecord.Reading, List<?>> series) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, scores.length)
                .filter(i -> Double.isFinite(scores[i]))
                .boxed()
                .toList());
        order.sort(Comparator.comparingDouble(i -> readings.get(i).time()));
        Map<List<?>, Double> last = new HashMap<>();
        double products = 0;
        double squares = 0;
        int pairs = 0;
        for (int i : order) {
            Double before = last.put(series.apply(readings.get(i)), scores[i]);
            if (before != null) {
                products += before * scores[i];
                squares += (before * before + scores[i] * scores[i]) / 2;
                pairs++;
            }
        }
        boolean timed = readings.stream().anyMatch(reading -> !Double.isNaN(reading.time()));
        return new SerialCorrelation(pairs < LEAST_PAIRS ? Double.NaN : products / squares, pairs, timed);
    }

    boolean matters() {
        return value > Math.max(HARMLESS, ERRORS / Math.sqrt(pairs));
    }

    /** By how much the sd of a long series' mean exceeds that for independent errors. A short one is bounded by its length. */
    double widening() {
        return Math.sqrt(Math.min(pairs + 1, (1 + value) / (1 - value)));
    }
}
