package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.Context;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.api.model.Outcome;
import dev.tacit.api.model.Scalars;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A small model with a known Jacobian, which counts its own solves. */
public final class ToyModel implements Model, ModelProvider {
    private static final Setting<String> ENGINE =
            Setting.text("engine").optional().help("Changes nothing.");

    public final AtomicLong solves = new AtomicLong();
    UnaryOperator<double[]> function;
    Function<double[], double[][]> jacobian;
    Set<Ability> abilities = Set.of(Ability.ADJOINT, Ability.TANGENT);
    Output output = Output.PREDICTIONS;
    List<Forecast> forecasts = List.of();
    Inputs inputs = Scalars.any();
    LongConsumer beforeSolve = count -> {};

    /** What it takes where the study leaves its engine to it, and what it was last built with. */
    String favourite = "";

    String engine = "";

    public ToyModel(UnaryOperator<double[]> function, Function<double[], double[][]> jacobian) {
        this.function = function;
        this.jacobian = jacobian;
    }

    public static ToyModel linear(double[][] matrix) {
        return new ToyModel(x -> times(matrix, x), x -> matrix);
    }

    /** (a + 0.2 b^2, b), which fails for a above 1.4. */
    static ToyModel curved() {
        return new ToyModel(x -> new double[] {x[0] > 1.4 ? Double.NaN : x[0] + 0.2 * x[1] * x[1], x[1]}, x ->
                new double[][] {{1, 0.4 * x[1]}, {0, 1}});
    }

    @Override
    public String description() {
        return "A toy.";
    }

    @Override
    public Model create(Settings settings, Table observations, Context context) {
        engine = settings.find(ENGINE).orElse(favourite);
        return this;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ENGINE);
    }

    @Override
    public Map<String, String> settledKeys() {
        return engine.isEmpty() ? Map.of() : Map.of(ENGINE.key(), engine);
    }

    @Override
    public Inputs inputs() {
        return inputs;
    }

    @Override
    public double[] predict(double[] input) {
        beforeSolve.accept(solves.incrementAndGet());
        return function.apply(input);
    }

    @Override
    public int batchSize() {
        return 4;
    }

    @Override
    public Set<Ability> abilities() {
        return abilities;
    }

    @Override
    public Output output() {
        return output;
    }

    @Override
    public List<Forecast> forecasts() {
        return forecasts;
    }

    @Override
    public Linearization linearize(double[][] at) {
        List<Outcome> outcomes = predictAll(at);
        return new Linearization() {
            @Override
            public List<Outcome> outcomes() {
                return outcomes;
            }

            @Override
            public double[][] adjoint(double[][] weights) {
                assertThat(abilities).contains(Ability.ADJOINT);
                return each(b -> times(Vectors.transposed(jacobian.apply(at[b])), weights[b]));
            }

            @Override
            public double[][] tangent(double[][] directions) {
                assertThat(abilities).contains(Ability.TANGENT);
                return each(b -> times(jacobian.apply(at[b]), directions[b]));
            }

            private double[][] each(IntFunction<double[]> product) {
                solves.addAndGet(at.length);
                return IntStream.range(0, at.length).mapToObj(product).toArray(double[][]::new);
            }
        };
    }

    private static double[] times(double[][] matrix, double[] x) {
        return Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, x)).toArray();
    }
}
