package dev.tacit.benchmarks.sampling;

import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.commands.simulate.Simulator;
import dev.tacit.core.Study;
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
import java.util.Objects;
import java.util.stream.Collectors;

/** What auto costs for an effective sample size of 1,000: on the example, rough, tight and the valley. */
public final class AutoBenchmark {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final int SEEDS = 20;
    private static final int TRUTHS = 8;
    private static final Path VALLEY = Path.of("examples/site/study.toml");
    static final String[] ROUGH = {
        "model.cells=32",
        "optimizer.grids=[16]",
        "prior.length=0.2",
        "prior.modes=100",
        "observations.file="
                + Path.of("itests/reference/rough/observations.csv").toAbsolutePath()
    };

    static final String[] TIGHT = {
        "model.cells=32",
        "optimizer.grids=[16]",
        "prior.length=0.12",
        "prior.sd=1.5",
        "prior.modes=250",
        "observations.file="
                + Path.of("itests/reference/tight/observations.csv").toAbsolutePath()
    };

    private AutoBenchmark() {}

    public static void main(String[] args) throws IOException {
        try (Study study = Bench.open(Bench.EXAMPLE, THREADS)) {
            besideLinear(study);
        }
        underPrior("rough", ROUGH);
        underPrior("tight", TIGHT);
        for (int truth = 1; truth <= TRUTHS; truth++) {
            try (Study study = Bench.open(tightTruth(truth), THREADS)) {
                print("tight prior, truth " + truth, sample(study, "auto", 1));
            }
        }
        Path readings = Files.writeString(
                Bench.freshFolder(),
                Files.readString(VALLEY.resolveSibling("readings.csv")).replaceAll("(?m);0,0\\d+$", ";0,01"));
        try (Study study = Bench.open(simulated(VALLEY, "observations.file=" + readings), THREADS)) {
            print("valley, to 1 cm", sample(study, "auto", 1));
        }
    }

    private static void underPrior(String name, String[] problem) {
        try (Study study = Bench.open(Bench.EXAMPLE, THREADS, problem)) {
            for (int seed = 1; seed <= 3; seed++) {
                print(name + ", seed " + seed, sample(study, "auto", seed));
            }
        }
    }

    private static void besideLinear(Study study) {
        double[] ratios = new double[SEEDS];
        int kept = 0;
        int within = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            Summary auto = sample(study, "auto", seed);
            ratios[seed - 1] = cost(auto) / cost(sample(study, "linear", seed));
            kept += chosen(auto).equals("linear") ? 1 : 0;
            within += ratios[seed - 1] <= 1.3 ? 1 : 0;
        }
        Bench.print(
                "example, %d seeds: linear kept in %d, median cost %.2f times linear's, at most 1.3 times in %d",
                SEEDS, kept, Bench.median(ratios), within);
    }

    private static Path simulated(Path study, String... overrides) {
        return Simulator.simulate(
                        new Workbench(Shipped.providers()),
                        study,
                        OpenOptions.of(overrides),
                        RunDestination.bare(Bench.freshFolder()),
                        Listener.SILENT)
                .study();
    }

    /** A truth from the tight prior. Its noise is scaled, as tight's is, to 1% of the mean head. */
    private static Path tightTruth(int seed) throws IOException {
        String[] overrides = Arrays.copyOf(TIGHT, TIGHT.length + 1);
        overrides[TIGHT.length] = "sampler.seed=" + seed;
        Path study = simulated(Bench.EXAMPLE, overrides);
        Path table = study.resolveSibling("observations.csv");
        // The columns are x, y, value, sd and truth.
        List<double[]> rows = Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double sd = 0.01 * rows.stream().mapToDouble(row -> row[4]).average().orElseThrow();
        Files.writeString(
                table,
                rows.stream()
                        .map(row -> row[0] + "," + row[1] + "," + (row[4] + (row[2] - row[4]) / row[3] * sd) + "," + sd)
                        .collect(Collectors.joining("\n", "x,y,value,sd\n", "\n")));
        return study;
    }

    private static Summary sample(Study study, String sampler, int seed) {
        return Bench.sample(
                study, "sampler.type=" + sampler, "sampler.ess=1000", "sampler.samples=100000", "sampler.seed=" + seed);
    }

    private static void print(String problem, Summary run) {
        Bench.print(
                "%-22s %s, ESS %.0f, reliable %s, %.1f solves an effective sample",
                problem, chosen(run), run.ess(), String.valueOf(run.reliable()), cost(run));
    }

    private static String chosen(Summary run) {
        return Objects.requireNonNull(run.chosen()).sampler();
    }

    private static double cost(Summary run) {
        return run.solves().total() / run.ess();
    }
}
