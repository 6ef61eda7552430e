package dev.tacit.benchmarks.sampling;

import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The Aristoff-Bangerth posterior means: e^2 times solves, beside Metropolis's 2e8. It takes some minutes a seed.
 *
 * <p>Each run is extended by a million solves at a time until e^2 is below 1. The property {@code data} names the folder
 * with z_hat.csv and posterior_means.csv, and {@code seeds} lists the seeds.
 */
public final class AristoffBangerthBenchmark {
    private static final Path STUDY = Path.of("examples/aristoff-bangerth/study.toml");
    private static final Path DATA = Path.of(System.getProperty("data", "../shared/data/aristoff-bangerth"));
    private static final int INSTALMENT = 1_000_000;
    private static final int MOST_SOLVES = 12_000_000;
    private static final double METROPOLIS = 2e8;

    private AristoffBangerthBenchmark() {}

    public static void main(String[] args) throws IOException {
        if (!Files.isDirectory(DATA)) {
            Bench.print("Skipped: the data are not in %s. Name their folder with JAVA_OPTS=-Ddata=FOLDER.", DATA);
            return;
        }
        List<String> lines = Files.readAllLines(DATA.resolve("posterior_means.csv"));
        int column = List.of(lines.get(0).split(",")).indexOf("mean");
        double[] reference = lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
                .toArray();
        double median =
                Bench.median(Arrays.stream(System.getProperty("seeds", "1,2,3").split(","))
                        .mapToDouble(seed -> run(seed, reference))
                        .toArray());
        Bench.print(
                "Median e^2 x solves %.2g, which is %.0f times less than Metropolis (target 4e6, %s)",
                median, METROPOLIS / median, median <= 4e6 ? "met" : "MISSED");
    }

    private static double run(String seed, double[] reference) {
        Workbench workbench = new Workbench(Shipped.providers());
        Path folder = Bench.freshFolder();
        OpenOptions first = OpenOptions.of(
                "observations.file=" + DATA.resolve("z_hat.csv").toAbsolutePath(),
                "sampler.seed=" + seed,
                "sampler.samples=10000000",
                "sampler.max_solves=" + INSTALMENT);
        Summary summary = workbench
                .run(STUDY, first, RunDestination.bare(folder), Listener.SILENT)
                .summary();
        for (int budget = 2 * INSTALMENT; ; budget += INSTALMENT) {
            double error = squaredError(summary, reference);
            double solves = summary.solves().total();
            Bench.print(
                    "seed %s: %.2g solves, least ESS %.0f, e^2 %.2f, e^2 x solves %.2g",
                    seed, solves, summary.ess(), error, error * solves);
            if (error < 1 || budget > MOST_SOLVES) {
                return error * solves;
            }
            summary = workbench
                    .resume(folder, OpenOptions.of("sampler.max_solves=" + budget), false, Listener.SILENT)
                    .summary();
        }
    }

    private static double squaredError(Summary summary, double[] reference) {
        double sum = 0;
        for (int k = 0; k < reference.length; k++) {
            sum += Math.pow(summary.parameters().get(k).mean() / reference[k] - 1, 2);
        }
        return sum;
    }
}
