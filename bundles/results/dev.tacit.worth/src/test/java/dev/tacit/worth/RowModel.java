package dev.tacit.worth;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.hessian.GaussNewtonHessian;
import dev.tacit.noise.ar1.Ar1NoiseProvider;
import dev.tacit.noise.normal.NormalNoiseProvider;
import dev.tacit.optimizer.bfgs.Bfgs;
import dev.tacit.optimizer.gaussnewton.GaussNewton;
import dev.tacit.prior.independent.IndependentPriorProvider;
import dev.tacit.sampler.ensemble.EnsembleSampler;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.metropolis.MetropolisSampler;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A model of N(0, 1) parameters, which predicts each row from its columns x and y. It counts its runs. */
final class RowModel implements ModelProvider {
    final AtomicInteger runs = new AtomicInteger();
    final Workbench workbench = new Workbench(new ListedProviders()
            .add(ModelProvider.class, "rows", this)
            .add(PriorProvider.class, "independent", new IndependentPriorProvider())
            .add(NoiseProvider.class, "normal", new NormalNoiseProvider())
            .add(NoiseProvider.class, "ar1", new Ar1NoiseProvider())
            .add(Optimizer.class, "bfgs", new Bfgs())
            .add(Optimizer.class, "gauss-newton", new GaussNewton())
            .add(Hessian.class, "gauss-newton", new GaussNewtonHessian())
            .add(Sampler.class, "linear", new LinearSampler())
            .add(Sampler.class, "ensemble", new EnsembleSampler())
            .add(Sampler.class, "metropolis", new MetropolisSampler()));

    private final Path folder;
    private final int dimension;
    private final Formula formula;
    private final int[] forecasts;

    /** The output that a row's x names. */
    interface Formula {
        double at(int x, double[] theta);
    }

    /** @param forecasts the x of each */
    RowModel(Path folder, int dimension, Formula formula, int... forecasts) {
        this.folder = folder;
        this.dimension = dimension;
        this.formula = formula;
        this.forecasts = forecasts;
    }

    RowModel run(String readings, String... overrides) throws IOException {
        Files.writeString(folder.resolve("readings.csv"), readings);
        Path study = Files.writeString(folder.resolve("study.toml"), """
                model.type = "rows"
                prior.type = "independent"
                prior.parameters = [{ name = "p", count = %d, distribution = "normal", mean = 0, sd = 1 }]
                observations.file = "readings.csv"
                sampler.type = "linear"
                sampler.seed = 1
                """.formatted(dimension));
        workbench.run(
                study,
                OpenOptions.of(overrides),
                new RunDestination(Optional.of(out()), true, false, folder),
                Listener.SILENT);
        runs.set(0);
        return this;
    }

    Path out() {
        return folder.resolve("run");
    }

    Worth worth() {
        return worth(Optional.empty(), OptionalInt.empty());
    }

    Worth worth(Optional<Path> planned, OptionalInt solves) {
        return workbench.withResult(out(), Listener.SILENT, run -> {
            Worth worth = WorthAnalysis.of(
                    workbench.providers(), run, new WorthAnalysis.Request(planned, solves, 0, 1), Listener.SILENT);
            WorthTables.write(run, worth);
            return worth;
        });
    }

    @Override
    public String description() {
        return "A formula for each row.";
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        int[] outputs = IntStream.concat(
                        IntStream.range(0, observations.rows()).map(row -> (int) observations.number(row, "x")),
                        Arrays.stream(forecasts))
                .toArray();
        return new Model() {
            @Override
            public Inputs inputs() {
                return Scalars.any();
            }

            @Override
            public List<Forecast> forecasts() {
                return Arrays.stream(forecasts)
                        .mapToObj(x -> new Forecast(String.valueOf(x), OptionalDouble.empty()))
                        .toList();
            }

            @Override
            public double[] predict(double[] input) {
                runs.incrementAndGet();
                return Arrays.stream(outputs)
                        .mapToDouble(x -> formula.at(x, input))
                        .toArray();
            }
        };
    }
}
