package dev.tacit.sampler.ensemble;

import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import java.util.Arrays;

/**
 * Outputs as whitened residuals, with the weights of one centre for all members. That is exact for normal and log-normal
 * noise. For a robust noise, or an estimated level, each member's own residuals would level off and hide the slope.
 *
 * @param factor on every residual
 */
record LinearResiduals(double[] centre, Whitening whitening, double factor) {
    static LinearResiduals at(double[] centre, Target target, double factor) {
        return new LinearResiduals(centre, target.whitening(centre), factor);
    }

    /**
     * About the median of each output, which a wild member cannot move. A level that is estimated there is too low, since the
     * fit has used up a reading for each direction that it informs: s^2 = squares / (readings - informed), as in MacKay (1992).
     */
    static LinearResiduals about(double[][] outputs, Target target, double informed) {
        long readings = target.labels().stream()
                .filter(label -> label.levelEstimated() && !label.limit())
                .count();
        return at(
                Arrays.stream(Vectors.transposed(outputs))
                        .mapToDouble(LinearResiduals::median)
                        .toArray(),
                target,
                readings == 0 ? 1 : Math.sqrt(Math.max(1, readings - informed) / readings));
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
    }

    double[] of(double[] outputs) {
        return Vectors.scaled(factor, Vectors.plus(whitening.residuals(), 1, whitening.between(centre, outputs)));
    }

    double[][] of(double[][] outputs) {
        return Arrays.stream(outputs).map(this::of).toArray(double[][]::new);
    }

    static double meanSquare(double[] residuals) {
        return Vectors.dot(residuals, residuals) / residuals.length;
    }
}
