package dev.tacit.benchmarks.trust;

import dev.tacit.api.model.ModelProvider;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run beside the truth. It is right if each parameter's mean, sd, median and 5% and 95% points lie within
 * {@value #ERRORS} Monte Carlo errors of the true ones. Those errors follow from the effective sample size that the run
 * states, and from the reference's own.
 *
 * @param worst the largest of those distances, in errors
 */
public record Judgement(boolean reliable, double worst, double runs, String sampler, List<String> reasons) {
    /** Up to 40 figures are compared, and some are skewed. Exact draws then fail about one problem in 500. */
    public static final double ERRORS = 4.5;

    /** Runs {@code auto} with no tuning, to an effective sample size of 400. The budget only ends a hopeless run. */
    public static Judgement of(GeneratedProblem problem, ListedProviders providers, Path folder, String... overrides)
            throws IOException {
        providers.add(ModelProvider.class, "generated", problem);
        List<String> keys = Stream.concat(
                        Stream.of("sampler.ess=400", "sampler.max_solves=50000"), Stream.of(overrides))
                .toList();
        Summary summary = new Workbench(providers)
                .run(
                        problem.write(folder),
                        new OpenOptions(keys, 1, Map.of()),
                        RunDestination.bare(folder.resolve("run")),
                        Listener.SILENT)
                .summary();
        double[][] reference = problem.reference();
        double worst = IntStream.range(0, reference.length)
                .mapToDouble(k -> distance(summary.parameters().get(k), summary.ess(), reference[k]))
                .max()
                .orElseThrow();
        return new Judgement(
                Boolean.TRUE.equals(summary.reliable()),
                worst,
                summary.solves().total(),
                summary.chosen() == null ? summary.sampler() : summary.chosen().sampler(),
                summary.reasons());
    }

    public boolean right() {
        return worst <= ERRORS;
    }

    private static double distance(Summary.Quantity found, double ess, double[] truth) {
        double error = Math.sqrt(1 / Math.min(ess, found.ess()) + 1.0 / LatticeQuadrature.LEAST_EFFECTIVE);
        double mean = Arrays.stream(truth).average().orElseThrow();
        double sd = Math.sqrt(
                Arrays.stream(truth).map(x -> (x - mean) * (x - mean)).average().orElseThrow());
        double kurtosis = Arrays.stream(truth)
                .map(x -> Math.pow((x - mean) / sd, 4))
                .average()
                .orElseThrow();
        double worst = Math.max(
                Math.abs(found.mean() - mean) / sd,
                Math.abs(found.sd() / sd - 1) * 2 / Math.sqrt(Math.max(2, kurtosis - 1)));
        double[] levels = {0.05, 0.5, 0.95};
        double[] points = {found.q05(), found.median(), found.q95()};
        for (int q = 0; q < levels.length; q++) {
            double point = points[q];
            double below = (double) Arrays.stream(truth).filter(x -> x <= point).count() / truth.length;
            // The arcsine gives a share the same error at every level.
            worst = Math.max(worst, 2 * Math.abs(Math.asin(Math.sqrt(below)) - Math.asin(Math.sqrt(levels[q]))));
        }
        return worst / error;
    }
}
