package dev.tacit.core;

import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.hessian.GaussNewtonHessian;
import dev.tacit.noise.ar1.Ar1NoiseProvider;
import dev.tacit.noise.normal.LogNormalNoiseProvider;
import dev.tacit.noise.normal.NormalNoiseProvider;
import dev.tacit.noise.poisson.PoissonNoiseProvider;
import dev.tacit.noise.student.StudentNoiseProvider;
import dev.tacit.optimizer.bfgs.Bfgs;
import dev.tacit.optimizer.gaussnewton.GaussNewton;
import dev.tacit.prior.independent.IndependentPriorProvider;
import dev.tacit.sampler.auto.AutoSampler;
import dev.tacit.sampler.laplace.LaplaceSampler;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.metropolis.MetropolisSampler;
import dev.tacit.sampler.nuts.NutsSampler;
import dev.tacit.sampler.random.RandomSampler;
import dev.tacit.sampler.smc.SmcSampler;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A workbench with real samplers, and a study of a toy model whose parameters are N(0, 1). */
public final class TestWorkbench implements Listener {
    public final ListedProviders providers = new ListedProviders()
            .add(PriorProvider.class, "independent", new IndependentPriorProvider())
            .add(NoiseProvider.class, "normal", new NormalNoiseProvider())
            .add(NoiseProvider.class, "log-normal", new LogNormalNoiseProvider())
            .add(NoiseProvider.class, "student-t", new StudentNoiseProvider())
            .add(NoiseProvider.class, "poisson", new PoissonNoiseProvider())
            .add(NoiseProvider.class, "ar1", new Ar1NoiseProvider())
            .add(Optimizer.class, "bfgs", new Bfgs())
            .add(Optimizer.class, "gauss-newton", new GaussNewton())
            .add(Hessian.class, "gauss-newton", new GaussNewtonHessian())
            .add(Sampler.class, "auto", new AutoSampler())
            .add(Sampler.class, "laplace", new LaplaceSampler())
            .add(Sampler.class, "linear", new LinearSampler())
            .add(Sampler.class, "metropolis", new MetropolisSampler())
            .add(Sampler.class, "nuts", new NutsSampler())
            .add(Sampler.class, "random", new RandomSampler())
            .add(Sampler.class, "smc", new SmcSampler());
    public final Workbench workbench = new Workbench(providers);
    final List<String> heard = new CopyOnWriteArrayList<>();
    final Path folder;
    final Path study;
    private int runs;

    public TestWorkbench(Path folder, ToyModel model, int dimension, double sd, double... values) throws IOException {
        this.folder = folder;
        providers.add(ModelProvider.class, "toy", model);
        String rows =
                Arrays.stream(values).mapToObj(value -> value + "," + sd + "\n").collect(Collectors.joining());
        Files.writeString(folder.resolve("data.csv"), "value,sd\n" + rows);
        study = Files.writeString(
                folder.resolve("toy.toml"),
                """
                model = { type = "toy" }
                prior = { type = "independent", parameters = [{ name = "p", count = %d, distribution = "normal", mean = 0, sd = 1 }] }
                sampler = { type = "linear", samples = 2000 }
                """.formatted(dimension) + (values.length > 0 ? "observations = { file = \"data.csv\" }\n" : ""));
    }

    /** A study of a + b x at these x, with this table of observations. A tilde ends a line. */
    static TestWorkbench line(Path folder, double[] x, String table) throws IOException {
        double[][] matrix =
                Arrays.stream(x).mapToObj(each -> new double[] {1, each}).toArray(double[][]::new);
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(matrix), 2, 1, 0);
        Files.writeString(folder.resolve("data.csv"), table.replace('~', '\n'));
        return bench;
    }

    RunDestination next() {
        return RunDestination.bare(folder.resolve("run" + ++runs));
    }

    public RunOutcome run(String... overrides) {
        return workbench.run(study, OpenOptions.of(overrides), next(), this);
    }

    public Summary summary(String... overrides) {
        return run(overrides).summary();
    }

    RunOutcome resume(Path run, String... overrides) {
        return workbench.resume(run, OpenOptions.of(overrides), false, this);
    }

    public Study open(String... overrides) {
        return workbench.open(study, OpenOptions.of(overrides), this);
    }

    /** Every bit of every kept draw. */
    List<String> draws(Path run) {
        List<String> rows = new ArrayList<>();
        return workbench.withResult(run, this, stored -> {
            stored.draws()
                    .forEach(row -> rows.add(Arrays.toString(row.values()) + row.objective() + " " + row.logWeight()
                            + " " + row.group()));
            return rows;
        });
    }

    @Override
    public void note(String message) {
        heard.add(message);
    }

    @Override
    public void warn(String message) {
        heard.add(message);
    }
}
