package dev.tacit.worth;

import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The sd that a forecast is expected to keep once a reading is known, by regressing the forecast on simulated readings
 * (Strong, Oakley, Brennan and Breeze 2015). Reweighting would leave no draws for a precise reading, and this does not.
 *
 * <p>The draws are sorted by their reading and cut into windows, with a line in each. Cross-validation chooses how many, so
 * a linear model gets one.
 */
final class ReadingRegression {
    private static final int LEAST_IN_WINDOW = 25;
    private static final int MOST_WINDOWS = 32;

    /** Windows for the residuals' size, which changes more slowly than their mean. */
    private static final int SIZE_WINDOWS = 16;

    private final int[] order;
    private final double[] readings;
    private final double[] weights;
    private final int mostWindows;

    /** @param weights sum to 1 */
    ReadingRegression(double[] weights, double[] readings) {
        this.order = IntStream.range(0, readings.length)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> readings[s]))
                .mapToInt(s -> s)
                .toArray();
        this.readings = sorted(readings);
        this.weights = sorted(weights);
        this.mostWindows =
                (int) Math.max(1, Math.min(MOST_WINDOWS, 1 / Vectors.dot(weights, weights) / LEAST_IN_WINDOW));
    }

    SdRatio ratio(double[] forecast) {
        double[] values = sorted(forecast);
        Lines best = lines(values, 1);
        for (int windows = 2; windows <= mostWindows; windows *= 2) {
            Lines finer = lines(values, windows);
            best = finer.heldOut() < best.heldOut() ? finer : best;
        }
        double[] now = SdRatio.parts(weights, values);
        double[] residuals = best.residuals();
        double[] after = new double[now.length];
        for (int s = 0; s < now.length; s++) {
            now[s] /= 1 - weights[s];
            after[s] = weights[s] * residuals[s] * residuals[s];
        }
        SdRatio rootMean = SdRatio.of(now, after);
        return new SdRatio(rootMean.ratio() * evenness(residuals), rootMean.error());
    }

    /** @param residuals over the root of 1 - leverage, so that their squares are unbiased */
    private record Lines(double[] residuals, double heldOut) {}

    private Lines lines(double[] values, int windows) {
        double[] residuals = new double[values.length];
        double heldOut = 0;
        for (int window = 0; window < windows; window++) {
            int from = edge(window, windows);
            int to = edge(window + 1, windows);
            double total = 0;
            double x = 0;
            double y = 0;
            for (int s = from; s < to; s++) {
                total += weights[s];
                x += weights[s] * (readings[s] - readings[from]);
                y += weights[s] * (values[s] - values[from]);
            }
            x = readings[from] + x / total;
            y = values[from] + y / total;
            double xx = 0;
            double xy = 0;
            for (int s = from; s < to; s++) {
                xx += weights[s] * (readings[s] - x) * (readings[s] - x);
                xy += weights[s] * (readings[s] - x) * (values[s] - y);
            }
            for (int s = from; s < to; s++) {
                double offset = xx > 0 ? (readings[s] - x) / xx : 0;
                double free = Math.max(1e-12, 1 - weights[s] * (1 / total + offset * (readings[s] - x)));
                residuals[s] = (values[s] - y - offset * xy) / Math.sqrt(free);
                heldOut += weights[s] * residuals[s] * residuals[s] / free;
            }
        }
        return new Lines(residuals, heldOut);
    }

    /** E sd / sqrt(E sd^2) over the reading, with the sd taken as proportional to the mean size of the residuals. */
    private double evenness(double[] residuals) {
        int windows = Math.max(1, Math.min(SIZE_WINDOWS, mostWindows / 2));
        double mean = 0;
        double square = 0;
        for (int window = 0; window < windows; window++) {
            double total = 0;
            double size = 0;
            double ownWeights = 0;
            double ownSizes = 0;
            for (int s = edge(window, windows); s < edge(window + 1, windows); s++) {
                total += weights[s];
                size += weights[s] * Math.abs(residuals[s]);
                ownWeights += weights[s] * weights[s];
                ownSizes += weights[s] * residuals[s] * weights[s] * residuals[s];
            }
            mean += size;
            // Products of different draws only, so that noise is not taken for a change of size.
            square += total * (size * size - ownSizes) / (total * total - ownWeights);
        }
        return square > mean * mean ? mean / Math.sqrt(square) : 1;
    }

    private int edge(int window, int windows) {
        return window * order.length / windows;
    }

    private double[] sorted(double[] values) {
        return Arrays.stream(order).mapToDouble(s -> values[s]).toArray();
    }
}
