package dev.tacit.benchmarks.trust;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stated Monte Carlo errors beside the scatter of the answers over seeds. Takes minutes.
 *
 * <p>A ratio is the root mean square of the stated error over the standard deviation of the estimate, and should be within
 * a factor of 1.5 of 1. The last column is the median parameter's true cost: solves times scatter^2 / variance.
 */
public final class ErrorsBenchmark {
    private static final int SEEDS = Integer.getInteger("seeds", 50);
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private ErrorsBenchmark() {}

    public static void main(String[] args) {
        Bench.print("%d seeds; ratios of the least, median and greatest parameter, and of the evidence", SEEDS);
        try (Study smooth = Bench.open(Bench.EXAMPLE, THREADS, "model.cells=16", "optimizer.grids=[8]")) {
            repeat("smooth", smooth, "type=linear", "samples=4096");
            repeat("smooth", smooth, "type=linear", "samples=4096", "qmc=true");
            repeat("smooth", smooth, "type=symmetrized", "samples=2048");
            repeat("smooth", smooth, "type=random", "samples=2048");
            repeat("smooth", smooth, "type=multilevel", "samples=4096");
            repeat("smooth", smooth, "type=auto", "ess=1000");
        }
        Path readings = Path.of("itests/reference/rough/observations.csv").toAbsolutePath();
        try (Study rough = Bench.open(
                Bench.EXAMPLE,
                THREADS,
                "model.cells=16",
                "optimizer.grids=[]",
                "prior.length=0.2",
                "prior.modes=100",
                "observations.file=" + readings)) {
            repeat("rough", rough, "type=nuts", "ess=300");
        }
    }

    private static void repeat(String problem, Study study, String... keys) {
        List<Summary> runs = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> Stream.concat(Stream.of(keys), Stream.of("seed=" + seed)))
                .map(all -> Bench.sample(study, all.map(key -> "sampler." + key).toArray(String[]::new)))
                .toList();
        int m = runs.get(0).parameters().size();
        double solves = runs.stream()
                .mapToDouble(run -> run.solves().sample())
                .average()
                .orElseThrow();
        double[] ratios = new double[m];
        double[] costs = new double[m];
        for (int parameter = 0; parameter < m; parameter++) {
            int k = parameter;
            double scatter = scatter(runs, run -> run.parameters().get(k).mean());
            ratios[k] = rootMeanSquare(runs, run -> run.parameters().get(k).mcse()) / scatter;
            costs[k] = solves
                    * Math.pow(
                            scatter
                                    / rootMeanSquare(
                                            runs, run -> run.parameters().get(k).sd()),
                            2);
        }
        double evidence = rootMeanSquare(runs, Summary::logEvidenceMcse) / scatter(runs, Summary::logEvidence);
        Bench.print(
                "%-7s%-36s%.2f %.2f %.2f  %-5s %d reliable, %.2f solves an effective sample",
                problem,
                String.join(" ", keys),
                Arrays.stream(ratios).min().orElseThrow(),
                Bench.median(ratios),
                Arrays.stream(ratios).max().orElseThrow(),
                Double.isNaN(evidence) ? "-" : String.format(Locale.ROOT, "%.2f", evidence),
                runs.stream().filter(run -> run.exitStatus() == 0).count(),
                Bench.median(costs));
    }

    private static double scatter(List<Summary> runs, ToDoubleFunction<Summary> figure) {
        double mean = runs.stream().mapToDouble(figure).average().orElseThrow();
        return rootMeanSquare(runs, run -> figure.applyAsDouble(run) - mean) * Math.sqrt(SEEDS / (SEEDS - 1.0));
    }

    private static double rootMeanSquare(List<Summary> runs, ToDoubleFunction<Summary> figure) {
        return Math.sqrt(
                runs.stream().mapToDouble(figure).map(x -> x * x).average().orElseThrow());
    }
}
