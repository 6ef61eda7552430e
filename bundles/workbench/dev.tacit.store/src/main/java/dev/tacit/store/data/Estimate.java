package dev.tacit.store.data;

import dev.tacit.api.inference.Mode;
import java.util.List;

/**
 * The minima of F with their Hessians, lowest first, and what finding them cost.
 *
 * @param outputs the model's outputs at the MAP: observations, then forecasts
 * @param parameters each minimum in the user's units
 * @param laplaceSd the Laplace sd of each parameter at the MAP, in the user's units
 * @param noiseFactor the best factor on the stated sd at the MAP, or 1 where it is not estimated
 */
public record Estimate(
        List<Mode> modes,
        double[] outputs,
        List<double[]> parameters,
        double[] laplaceSd,
        double noiseFactor,
        Stage optimize,
        Stage hessian) {
    /** What one stage cost, and what it had to say. */
    public record Stage(double solves, double seconds, List<String> notes, List<String> warnings) {}

    public Mode map() {
        return modes.get(0);
    }
}
