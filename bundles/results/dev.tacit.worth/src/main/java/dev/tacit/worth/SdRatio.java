package dev.tacit.worth;

import dev.tacit.math.Vectors;
import java.util.Arrays;

/**
 * A forecast's sd with a reading added or taken away, over its sd now.
 *
 * @param error the Monte Carlo error as a share of the ratio, were the draws independent
 */
record SdRatio(double ratio, double error) {
    /** From each draw's part of the two variances. Most of their noise is shared, and cancels. */
    static SdRatio of(double[] now, double[] after) {
        double before = Arrays.stream(now).sum();
        double then = Arrays.stream(after).sum();
        if (before == 0 || then == 0) {
            return new SdRatio(before == 0 ? 1 : 0, 0);
        }
        return new SdRatio(
                Math.sqrt(then / before),
                Vectors.norm(Vectors.plus(Vectors.scaled(1 / then, after), -1 / before, now)) / 2);
    }

    /** Each draw's part of the variance, which the parts sum to. The weights sum to 1. */
    static double[] parts(double[] weights, double[] values) {
        double[] scaled = centred(weights, values);
        Arrays.setAll(scaled, s -> scaled[s] * scaled[s]);
        return scaled;
    }

    /** Deviations times the roots of their weights, so that a dot product is a covariance. A constant gives exactly 0. */
    static double[] centred(double[] weights, double[] values) {
        double[] offsets = Arrays.stream(values).map(value -> value - values[0]).toArray();
        double mean = Vectors.dot(weights, offsets);
        Arrays.setAll(offsets, s -> Math.sqrt(weights[s]) * (offsets[s] - mean));
        return offsets;
    }
}
