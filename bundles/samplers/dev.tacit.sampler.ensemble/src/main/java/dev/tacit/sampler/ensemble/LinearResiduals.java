package dev.tacit.sampler.ensemble;

import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import java.util.Arrays;

/**
 * Outputs as whitened residuals, with one W for all members: r(centre) + W (outputs - centre). That is exact for normal
 * noise. For a robust noise, or an estimated level, each member's own residuals would level off and hide the slope.
 */
record LinearResiduals(double[] centre, Whitening whitening) {
    static LinearResiduals at(double[] centre, Target target) {
        return new LinearResiduals(centre, target.whitening(centre));
    }

    /** About the median of each output, which a wild member cannot move. */
    static LinearResiduals about(double[][] outputs, Target target) {
        return at(
                Arrays.stream(Vectors.transposed(outputs))
                        .mapToDouble(LinearResiduals::median)
                        .toArray(),
                target);
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }

    double[] of(double[] outputs) {
        return Vectors.plus(whitening.residuals(), 1, whitening.times(Vectors.plus(outputs, -1, centre)));
    }

    double[][] of(double[][] outputs) {
        return Arrays.stream(outputs).map(this::of).toArray(double[][]::new);
    }

    static double meanSquare(double[] residuals) {
        return Vectors.dot(residuals, residuals) / residuals.length;
    }
}
