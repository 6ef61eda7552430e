package dev.tacit.stats;

import java.util.Arrays;

/** Quantiles of weighted and of sorted values. */
public final class Quantiles {
    private static final int BINS = 256;

    private Quantiles() {}

    /** Interpolates between order statistics: type 7 of Hyndman and Fan. */
    public static double ofSorted(double[] sorted, double level) {
        double position = level * (sorted.length - 1);
        int below = (int) position;
        double fraction = position - below;
        boolean exact = fraction == 0 || sorted[below] == sorted[below + 1];
        return exact ? sorted[below] : (1 - fraction) * sorted[below] + fraction * sorted[below + 1];
    }

    /**
     * For each level, the least value at which the cumulative weight reaches it. Narrowing a histogram takes linear time,
     * and needs no sort of pairs. Negative weights may make the level be crossed more than once: one crossing is given.
     */
    public static double[] weighted(double[] values, double[] weights, double[] levels) {
        Histogram all = new Histogram(values, weights);
        return Arrays.stream(levels).map(all::quantile).toArray();
    }

    private static final class Histogram {
        private final double[] values;
        private final double[] weights;
        private final double[] mass = new double[BINS];
        private final int[] counts = new int[BINS];
        private final double least;
        private final double range;

        Histogram(double[] values, double[] weights) {
            this.values = values;
            this.weights = weights;
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < values.length; i++) {
                if (weights[i] != 0) {
                    low = values[i] < low ? values[i] : low;
                    high = values[i] > high ? values[i] : high;
                }
            }
            least = low;
            range = high - low;
            for (int i = 0; i < values.length; i++) {
                if (weights[i] != 0) {
                    int bin = bin(values[i]);
                    mass[bin] += weights[i];
                    counts[bin]++;
                }
            }
        }

        /** The least value falls in the first bin and the greatest in the last, so every narrowing drops a value. */
        private int bin(double value) {
            return Math.min((int) ((value - least) / range * BINS), BINS - 1);
        }

        double quantile(double level) {
            if (!(range > 0 && Double.isFinite(range))) {
                return range == 0 ? least : Double.NaN;
            }
            int bin = 0;
            double rest = level;
            while (bin < BINS - 1 && (counts[bin] == 0 || mass[bin] < rest)) {
                rest -= mass[bin++];
            }
            return within(bin).quantile(rest);
        }

        private Histogram within(int bin) {
            double[] inside = new double[counts[bin]];
            double[] theirWeights = new double[counts[bin]];
            int next = 0;
            for (int i = 0; next < inside.length; i++) {
                if (weights[i] != 0 && bin(values[i]) == bin) {
                    inside[next] = values[i];
                    theirWeights[next++] = weights[i];
                }
            }
            return new Histogram(inside, theirWeights);
        }
    }
}
