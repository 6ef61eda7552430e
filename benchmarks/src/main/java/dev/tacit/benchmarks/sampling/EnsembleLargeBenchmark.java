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
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.report.HtmlReporter;
import dev.tacit.store.Reporter;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An ensemble of 300 members for 100,000 parameters and 10,000 readings, with its report, in a heap of 2 GB.
 *
 * <p>JVM options: -Xmx2g
 */
public final class EnsembleLargeBenchmark implements ModelProvider, Model {
    private static final int PARAMETERS = 100_000;
    private static final int READINGS = 10_000;
    private static final int ZONES = 40;

    /** For the provider. */
    public EnsembleLargeBenchmark() {}

    public static void main(String[] args) throws IOException {
        EnsembleLargeBenchmark model = new EnsembleLargeBenchmark();
        SplittableRandom random = new SplittableRandom(1);
        double[] truth = model.predict(DoubleStream.generate(() -> Math.exp(0.5 * random.nextGaussian()))
                .limit(PARAMETERS)
                .toArray());
        Path folder = Bench.freshFolder();
        Files.writeString(
                folder.resolveSibling("readings.csv"),
                Arrays.stream(truth)
                        .mapToObj(value -> random.nextGaussian(value, 1) + ",1")
                        .collect(Collectors.joining("\n", "value,sd\n", "\n")));
        Path study = Files.writeString(folder.resolveSibling("study.toml"), """
                model = { type = "zones" }
                observations = { file = "readings.csv" }
                sampler = { max_solves = 1500 }
                [prior]
                type = "independent"
                parameters = [{ name = "k", count = 100000, distribution = "log-normal", median = 1, log_sd = 0.5 }]
                """);
        ListedProviders providers = Shipped.providers();
        providers.add(ModelProvider.class, "zones", model);
        providers.add(Reporter.class, Reporter.HTML, new HtmlReporter());
        double start = Bench.cpuSeconds();
        RunOutcome outcome = new Workbench(providers)
                .run(study, OpenOptions.of(), new RunDestination(Optional.of(folder), false, true), Listener.SILENT);
        Summary summary = outcome.summary();
        double error = Math.sqrt(IntStream.range(0, READINGS)
                .mapToDouble(i -> Math.pow(summary.fit().get(i).mean() - truth[i], 2))
                .average()
                .orElseThrow());
        Bench.print(
                "%d members in %.0f runs and %.0f s of CPU; mean predictions %.3f noise sds from the truth; report of %.1f MB",
                summary.samples(),
                summary.solves().total(),
                Bench.cpuSeconds() - start,
                error,
                Files.size(outcome.report().orElseThrow()) / 1e6);
        summary.warnings().forEach(warning -> Bench.print("%s", warning));
    }

    @Override
    public String description() {
        return "Each reading lies between the sums of two neighbouring zones";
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
    public double[] predict(double[] input) {
        double[] sums = new double[ZONES + 1];
        for (int j = 0; j < input.length; j++) {
            sums[j % sums.length] += input[j] / 10;
        }
        double[] readings = new double[READINGS];
        for (int i = 0; i < READINGS; i++) {
            double at = (double) i * ZONES / READINGS;
            int zone = (int) at;
            readings[i] = sums[zone] + (at - zone) * (sums[zone + 1] - sums[zone]);
        }
        return readings;
    }
}
