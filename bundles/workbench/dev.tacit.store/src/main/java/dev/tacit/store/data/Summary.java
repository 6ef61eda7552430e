package dev.tacit.store.data;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tacit.api.inference.Sampling.Choice;
import dev.tacit.api.inference.Sampling.Kind;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What summary.json holds.
 *
 * @param status {@link #COMPLETE} or {@link #STOPPED}
 * @param chosen the sampler that did the work, where the one named handed it on
 * @param kind how the draws are averaged, or null before the first draw
 * @param reliable null where nothing can judge the draws
 * @param reasons why the run is not reliable, or why it stopped
 * @param noise the factor on the stated sd of the readings, where it is estimated
 * @param noiseParameters all that the noise model estimates, that factor included
 * @param fitCheck whether the model fits the readings, which {@code reliable} does not say. Null where it was not checked
 * @param leaveOneOut null for an approximation, for too few draws with predictions, and for a noise that cannot tell
 * @param diagnostics the sampler's own figures
 */
public record Summary(
        int format,
        String status,
        String title,
        String sampler,
        @Nullable Choice chosen,
        @Nullable Kind kind,
        long seed,
        int samples,
        long failed,
        double objectiveAtMap,
        @JsonProperty("R") double r,
        double ess,
        double paretoK,
        boolean paretoSmoothing,
        double rhat,
        double logEvidence,
        double logEvidenceMcse,
        @Nullable Boolean reliable,
        List<String> reasons,
        List<String> warnings,
        List<String> notes,
        List<Quantity> parameters,
        List<Prediction> forecasts,
        @Nullable Quantity noise,
        List<Quantity> noiseParameters,
        List<Fit> fit,
        @Nullable FitCheck fitCheck,
        @Nullable LeaveOneOut leaveOneOut,
        List<Minimum> minima,
        List<Failure> failures,
        Map<String, Double> diagnostics,
        Cost solves,
        Cost seconds) {
    public static final String COMPLETE = "complete";
    public static final String STOPPED = "stopped";

    public Summary {
        // Format 1 has no such key.
        noiseParameters = Objects.requireNonNullElse(
                noiseParameters, Stream.ofNullable(noise).toList());
    }

    /** One marginal of the posterior. {@code mcse} is the Monte Carlo error of the mean. */
    public record Quantity(
            String name,
            @Nullable String unit,
            double map,
            double laplaceSd,
            double mean,
            double sd,
            double mcse,
            double q05,
            double median,
            double q95,
            double skewness,
            double excessKurtosis,
            double ess,
            double essTail,
            double rhat) {
        /** The name, with the unit where there is one. */
        public String labelled() {
            return unit == null ? name : name + " (" + unit + ")";
        }
    }

    /** A forecast. {@code probability} is that of exceeding the threshold. */
    public record Prediction(
            String name,
            double atMap,
            double mean,
            double sd,
            double mcse,
            double q05,
            double median,
            double q95,
            double threshold,
            double probability,
            double probabilityMcse,
            @Nullable String unit,
            double time,
            @Nullable String date) {
        /** The name, with the unit where there is one. */
        public String labelled() {
            return unit == null ? name : name + " (" + unit + ")";
        }
    }

    /**
     * What the checks of the fit found.
     *
     * @param correlation between neighbouring residuals, or NaN where too few have a neighbour
     * @param problems each has a warning too
     */
    public record FitCheck(boolean passed, double rmsResidual, double correlation, List<FitProblem> problems) {
        /** The problems as one phrase. */
        public String inWords() {
            return problems.stream().map(FitProblem::brief).collect(Collectors.joining("; "));
        }
    }

    /** @param kind one of far-worse, outliers, far-better, correlated and beyond-prior */
    public record FitProblem(String kind, String brief, String warning) {}

    /**
     * A reading beside its prediction, at the MAP and as a posterior mean. {@code sd} includes any estimated level.
     *
     * @param limit "&lt;" or "&gt;" where {@code observed} is a limit
     * @param residual as the noise model scores it, or null where the fit was not checked
     */
    public record Fit(
            String name,
            double observed,
            @Nullable String limit,
            double sd,
            double atMap,
            double mean,
            @Nullable Double residual,
            @Nullable String unit,
            double time,
            @Nullable String date) {
        public Fit {
            // JSON's null is read as NaN.
            residual = residual == null || residual.isNaN() ? null : residual;
        }

        /** About standard normal if the model and the noise are right. A limit that is met counts as 0. */
        public double standardised() {
            double plain = (observed - fitted()) / sd;
            if (limit != null && limit.equals(plain > 0 ? "<" : ">")) {
                return 0;
            }
            return residual == null ? plain : residual;
        }

        /** At the MAP, where the run has one. */
        public double fitted() {
            return Double.isNaN(atMap) ? mean : atMap;
        }
    }

    /** A minimum of F, with its share of the posterior by Laplace's estimate. */
    public record Minimum(double objective, double share, List<Double> parameters) {}

    /** Model runs that failed with the same words. */
    public record Failure(String reason, long count) {}

    public record Cost(double optimize, double hessian, double sample, double total) {}

    /** Where {@link Fit#fitted} is taken, in words. */
    public String fitPlace() {
        return minima.isEmpty() ? "the posterior mean" : "the MAP";
    }

    /** The exit status: 0 done, 1 stopped early, 3 not reliable. */
    public int exitStatus() {
        if (!COMPLETE.equals(status)) {
            return 1;
        }
        return Boolean.FALSE.equals(reliable) ? 3 : 0;
    }
}
