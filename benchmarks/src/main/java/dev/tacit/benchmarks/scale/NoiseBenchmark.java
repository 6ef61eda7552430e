package dev.tacit.benchmarks.scale;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Whether intervals cover the truth under AR(1) noise of unknown correlation, and how a run grows with its readings.
 *
 * <p>JVM options: -Xmx1g
 */
public final class NoiseBenchmark {
    private static final int TRUTHS = 200;
    private static final String AR1 = "observations.noise.type=ar1";

    private NoiseBenchmark() {}

    public static void main(String[] args) throws IOException {
        coverage();
        for (String noise : List.of("normal", "ar1")) {
            cost(noise, 10_000);
            double[] few = cost(noise, 10_000);
            double[] many = cost(noise, 100_000);
            Bench.print(
                    "%-9s 10,000 readings: %.2f s of CPU, %.1f MB held. 100,000: %.2f s, %.1f MB (%.1f and %.1f times)",
                    noise, few[0], few[1], many[0], many[1], many[0] / few[0], many[1] / few[1]);
        }
    }

    /** Each truth is a line from the prior, with 100 readings at uneven times whose correlation is uniform up to 0.95. */
    private static void coverage() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int[] covered = new int[5];
        for (int n = 0; n < TRUTHS; n++) {
            double[] truth = {random.nextGaussian(), random.nextGaussian(), 0.95 * random.nextDouble()};
            Path study = study(truth, 100, random);
            List<Summary.Quantity> found = new ArrayList<>();
            try (Study open = open(study, AR1)) {
                Summary summary = Bench.sample(open, "sampler.samples=1000");
                found.addAll(summary.parameters());
                found.add(summary.noiseParameters().get(1));
            }
            try (Study open = open(study)) {
                found.addAll(Bench.sample(open, "sampler.samples=1000").parameters());
            }
            for (int k = 0; k < covered.length; k++) {
                covered[k] += found.get(k).q05() < truth[k % 3]
                                && truth[k % 3] < found.get(k).q95()
                        ? 1
                        : 0;
            }
        }
        Bench.print(
                "Of %d truths, 90%% intervals cover (target 170 to 190): intercept %d, slope %d, correlation %d. With independent noise: %d and %d",
                TRUTHS, covered[0], covered[1], covered[2], covered[3], covered[4]);
    }

    /** The CPU seconds from opening the study to the summary of 100 draws, and the heap that the open study then holds. */
    private static double[] cost(String noise, int readings) throws IOException {
        Path study = study(new double[] {1, -1, 0.7}, readings, new SplittableRandom(1));
        double empty = Bench.megabytes();
        double start = Bench.cpuSeconds();
        try (Study open = open(study, "observations.noise.type=" + noise)) {
            Bench.sample(open, "sampler.samples=100");
            return new double[] {Bench.cpuSeconds() - start, Bench.megabytes() - empty};
        }
    }

    private static Study open(Path study, String... overrides) {
        return new Workbench(Shipped.providers().add(ModelProvider.class, "line", new Line(new double[0])))
                .open(study, OpenOptions.of(overrides).withThreads(1), Listener.SILENT);
    }

    /** The gaps are 1, 2 or 3, so their median is 2. The errors have an sd of 0.1, and the study only guesses it. */
    private static Path study(double[] truth, int readings, SplittableRandom random) throws IOException {
        StringBuilder table = new StringBuilder("time,value\n");
        double error = random.nextGaussian();
        int time = 0;
        for (int i = 0; i < readings; i++) {
            int gap = random.nextInt(1, 4);
            double link = Math.pow(truth[2], gap / 2.0);
            time += gap;
            error = link * error + Math.sqrt(1 - link * link) * random.nextGaussian();
            table.append(time)
                    .append(',')
                    .append(truth[0] + truth[1] * time / readings + 0.1 * error)
                    .append('\n');
        }
        Path data = Files.writeString(Bench.freshFolder().resolveSibling("data.csv"), table);
        return Files.writeString(data.resolveSibling("study.toml"), """
                model.type = "line"
                prior.type = "independent"
                prior.parameters = [{ name = "p", count = 2, distribution = "normal", mean = 0, sd = 1 }]
                observations = { file = "data.csv", estimate_noise = true }
                optimizer.starts = 1
                sampler.type = "linear"
                """);
    }

    /** a + b x, where x is the time over the number of readings. */
    private record Line(double[] x) implements Model, ModelProvider {
        @Override
        public String description() {
            return "A straight line.";
        }

        @Override
        public Model create(Settings settings, Table observations, Context context) {
            int rows = observations.rows();
            return new Line(IntStream.range(0, rows)
                    .mapToDouble(row -> observations.number(row, "time") / rows)
                    .toArray());
        }

        @Override
        public Inputs inputs() {
            return Scalars.any();
        }

        @Override
        public double[] predict(double[] input) {
            return Arrays.stream(x).map(each -> input[0] + input[1] * each).toArray();
        }
    }
}
