package dev.tacit.commands;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Scalars;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.hessian.GaussNewtonHessian;
import dev.tacit.noise.normal.NormalNoiseProvider;
import dev.tacit.optimizer.bfgs.Bfgs;
import dev.tacit.optimizer.gaussnewton.GaussNewton;
import dev.tacit.prior.independent.IndependentPriorProvider;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.sampler.metropolis.MetropolisSampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** A study of a small model that a test may alter. Its parameters are N(0, 1), and its readings have an sd of 0.5. */
public final class ToyStudy implements Model, ModelProvider {
    public final Workbench workbench = new Workbench(new ListedProviders()
            .add(ModelProvider.class, "toy", this)
            .add(PriorProvider.class, "independent", new IndependentPriorProvider())
            .add(NoiseProvider.class, "normal", new NormalNoiseProvider())
            .add(Optimizer.class, "bfgs", new Bfgs())
            .add(Optimizer.class, "gauss-newton", new GaussNewton())
            .add(Hessian.class, "gauss-newton", new GaussNewtonHessian())
            .add(Sampler.class, "linear", new LinearSampler())
            .add(Sampler.class, "metropolis", new MetropolisSampler()));
    public final Path file;
    public UnaryOperator<double[]> function;
    public Function<double[], double[][]> jacobian;
    public Set<Ability> abilities = Set.of(Ability.ADJOINT, Ability.TANGENT);

    private ToyStudy(Path file, UnaryOperator<double[]> function, Function<double[], double[][]> jacobian) {
        this.file = file;
        this.function = function;
        this.jacobian = jacobian;
    }

    /** Readings of a + 0.2 b^2 and of b. The model fails for a above 1.4. */
    public static ToyStudy curved(Path folder) throws IOException {
        return new ToyStudy(
                write(folder, 2, "0.2,0.5\n0.5,0.5\n"),
                x -> new double[] {x[0] > 1.4 ? Double.NaN : x[0] + 0.2 * x[1] * x[1], x[1]},
                x -> new double[][] {{1, 0.4 * x[1]}, {0, 1}});
    }

    /** Many readings of one parameter. */
    public static ToyStudy repeated(Path folder, int readings) throws IOException {
        return new ToyStudy(
                write(folder, 1, "0,0.5\n".repeat(readings)),
                x -> DoubleStream.generate(() -> x[0]).limit(readings).toArray(),
                x -> Collections.nCopies(readings, new double[] {1}).toArray(double[][]::new));
    }

    private static Path write(Path folder, int dimension, String readings) throws IOException {
        Files.writeString(folder.resolve("readings.csv"), "value,sd\n" + readings);
        return Files.writeString(folder.resolve("study.toml"), """
                model.type = "toy"
                prior.type = "independent"
                prior.parameters = [{ name = "p", count = %d, distribution = "normal", mean = 0, sd = 1 }]
                observations.file = "readings.csv"
                sampler = { type = "linear", samples = 2000 }
                """.formatted(dimension));
    }

    public Study open(String... overrides) {
        return workbench.open(file, OpenOptions.of(overrides), Listener.SILENT);
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        return this;
    }

    @Override
    public String description() {
        return "A model that a test may alter.";
    }

    @Override
    public Set<Ability> abilities() {
        return abilities;
    }

    @Override
    public Inputs inputs() {
        return Scalars.any();
    }

    @Override
    public double[] predict(double[] input) {
        return function.apply(input);
    }

    @Override
    public Linearization linearize(double[][] at) {
        return new Linearization() {
            @Override
            public List<Outcome> outcomes() {
                return predictAll(at);
            }

            @Override
            public double[][] adjoint(double[][] weights) {
                return products(at, weights, true);
            }

            @Override
            public double[][] tangent(double[][] directions) {
                return products(at, directions, false);
            }
        };
    }

    private double[][] products(double[][] at, double[][] vectors, boolean transposed) {
        double[][] products = new double[at.length][];
        for (int b = 0; b < at.length; b++) {
            double[][] matrix = jacobian.apply(at[b]);
            products[b] = new double[transposed ? at[b].length : matrix.length];
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < at[b].length; j++) {
                    products[b][transposed ? j : i] += matrix[i][j] * vectors[b][transposed ? i : j];
                }
            }
        }
        return products;
    }
}
