package dev.tacit.benchmarks.sampling;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where the learned map stops paying as the parameters grow, and the emulator's own work.
 *
 * <p>JVM options: -Xmx512m
 */
public final class LearnedBenchmark implements ModelProvider, Model {
    private static final double NOISE = 0.03;

    private final double[][] rows;

    /** Each reading is tanh of a random unit direction in theta. */
    private LearnedBenchmark(int parameters, int readings) {
        RandomGenerator random = new SplittableRandom(parameters);
        rows = Stream.generate(() -> Vectors.gaussian(parameters, random))
                .map(row -> Vectors.scaled(1 / Vectors.norm(row), row))
                .limit(readings)
                .toArray(double[][]::new);
    }

    public static void main(String[] args) throws IOException {
        new LearnedBenchmark(4, 1000).measure("learned");
        for (int m : new int[] {4, 8, 12, 16, 20, 26}) {
            for (String sampler : List.of("learned", "linear", "pcn")) {
                new LearnedBenchmark(m, m).measure(sampler);
            }
        }
    }

    private void measure(String sampler) throws IOException {
        int m = rows[0].length;
        RandomGenerator random = new SplittableRandom(1);
        Path folder = Bench.freshFolder();
        Files.writeString(
                folder.resolveSibling("readings.csv"),
                Arrays.stream(predict(Vectors.gaussian(m, random)))
                        .mapToObj(value -> random.nextGaussian(value, NOISE) + "," + NOISE)
                        .collect(Collectors.joining("\n", "value,sd\n", "\n")));
        Path study =
                Files.writeString(folder.resolveSibling("study.toml"), String.format(Locale.ROOT, """
                model = { type = "tanh" }
                observations = { file = "readings.csv" }
                prior = { type = "independent", parameters = [{ name = "b", count = %d, distribution = "normal", mean = 0, sd = 1 }] }
                sampler = { type = "%s", ess = 400, samples = 200000, max_solves = 200000 }
                """, m, sampler));
        ListedProviders providers = Shipped.providers();
        providers.add(ModelProvider.class, "tanh", this);
        double start = Bench.cpuSeconds();
        Summary run = new Workbench(providers)
                .run(study, OpenOptions.of(), RunDestination.bare(folder), Listener.SILENT)
                .summary();
        Bench.print(
                "%2d parameters, %4d readings, %-8s %,7.0f runs, ESS %4.0f, reliable %s, %.1f s of CPU",
                m,
                rows.length,
                sampler,
                run.solves().total(),
                run.ess(),
                String.valueOf(run.reliable()),
                Bench.cpuSeconds() - start);
    }

    @Override
    public String description() {
        return "Saturating readings of random directions";
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        return this;
    }

    @Override
    public Inputs inputs() {
        return Scalars.any();
    }

    @Override
    public int batchSize() {
        return 16;
    }

    @Override
    public double[] predict(double[] input) {
        return Arrays.stream(Vectors.times(rows, input)).map(Math::tanh).toArray();
    }
}
