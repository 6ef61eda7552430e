package dev.tacit.store.data;

import dev.tacit.api.inference.Mode;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The minima of F with their Hessians, lowest first, and what finding them cost. A run whose sampler needs no modes has none,
 * and all that would be known at the MAP is NaN.
 *
 * @param outputs the model's outputs at the MAP: observations, then forecasts
 * @param parameters each minimum in the user's units
 * @param laplaceSd the Laplace sd of each parameter at the MAP, in the user's units
 * @param noise the noise model's own parameters at the MAP
 * @param readingSd each reading's sd at those, or as stated where there is no MAP
 * @param steps each parameter's step for finite differences, or none where they were not fitted
 * @param runs model runs of the search, for later stages to learn from
 */
public record Estimate(
        List<Mode> modes,
        double[] outputs,
        List<double[]> parameters,
        double[] laplaceSd,
        double[] noise,
        double[] readingSd,
        Stage optimize,
        Stage hessian,
        double[] steps,
        List<KeptRun> runs) {

    /** A point and the model's outputs there. A failed run has no outputs, and a reason. */
    public record KeptRun(double[] theta, double[] outputs, String failure) {
        public boolean failed() {
            return outputs.length == 0;
        }
    }

    /** With no fitted steps and no runs. */
    public Estimate(
            List<Mode> modes,
            double[] outputs,
            List<double[]> parameters,
            double[] laplaceSd,
            double[] noise,
            double[] readingSd,
            Stage optimize,
            Stage hessian) {
        this(modes, outputs, parameters, laplaceSd, noise, readingSd, optimize, hessian, new double[0], List.of());
    }
    /** What one stage cost, and what it had to say. */
    public record Stage(double solves, double seconds, List<String> notes, List<String> warnings) {}

    /** For a run that makes no search. */
    public static Estimate none(ProblemRecord problem) {
        Stage free = new Stage(0, 0, List.of(), List.of());
        return new Estimate(
                List.of(),
                unknown(problem.readings().size() + problem.forecasts().size()),
                List.of(),
                unknown(problem.dimension()),
                unknown(problem.noise().size()),
                problem.readings().stream()
                        .mapToDouble(ProblemRecord.Reading::sd)
                        .toArray(),
                free,
                free);
    }

    private static double[] unknown(int count) {
        return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
    }

    /** With the cost of earlier work counted as the search's. */
    public Estimate after(Stage earlier) {
        Stage both = new Stage(
                earlier.solves() + optimize.solves(),
                earlier.seconds() + optimize.seconds(),
                optimize.notes(),
                optimize.warnings());
        return new Estimate(modes, outputs, parameters, laplaceSd, noise, readingSd, both, hessian, steps, runs);
    }

    public boolean hasMap() {
        return !modes.isEmpty();
    }

    public Mode map() {
        return modes.get(0);
    }
}
