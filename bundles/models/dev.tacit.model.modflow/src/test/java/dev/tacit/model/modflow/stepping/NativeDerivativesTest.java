package dev.tacit.model.modflow.stepping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Outcome;
import dev.tacit.math.Vectors;
import dev.tacit.model.modflow.request.FlowEngine;
import dev.tacit.model.modflow.request.Multiplier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeDerivativesTest {
    @TempDir
    Path folder;

    private static double[] gaussian(int size, RandomGenerator random) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    /** A direction that moves one field or factor alone. */
    private static double[] along(Multiplier one, int size, RandomGenerator random) {
        double[] direction = new double[size];
        direction[one.offset()] = 1;
        IntStream.of(one.pointOfColumn())
                .filter(point -> point >= 0)
                .forEach(point -> direction[one.offset() + point] = random.nextGaussian());
        return direction;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 7, 9, 10, 11, 13, 14})
    void eachPropertyHasARemainderOfSecondOrderAndAnAdjointEqualToItsTangent(int number) {
        SplittableRandom random = new SplittableRandom(number);
        FlowEngine model = (FlowEngine) new MixedModel(folder, number).open("native");
        double[] point = MixedModel.point(model, random);
        double[] values = model.predict(point);
        double[] weights = gaussian(values.length, random);
        Linearization at = model.linearize(new double[][] {point});
        double[] gradient = at.adjoint(new double[][] {weights})[0];
        for (Multiplier one : model.request().multipliers().all()) {
            double[] direction = along(one, point.length, random);
            double[] tangent = at.tangent(new double[][] {direction})[0];
            double size = Vectors.norm(tangent);
            String what = one.property() + " of " + one.packages();
            assertThat(Vectors.dot(gradient, direction))
                    .as(what)
                    .isCloseTo(Vectors.dot(weights, tangent), within(1e-6 * (1 + size)));
            DoubleUnaryOperator remainder = step -> Vectors.norm(Vectors.plus(
                    Vectors.plus(model.predict(Vectors.plus(point, step, direction)), -1, values), -step, tangent));
            // A quarter of the step leaves a sixteenth, where a wrong derivative leaves a quarter. 1e-5 is the solver's
            // noise.
            // The flows have kinks, of which one may lie close by on one side.
            assertThat(DoubleStream.of(2e-3, -2e-3)
                            .anyMatch(step ->
                                    remainder.applyAsDouble(step / 4) < remainder.applyAsDouble(step) / 12 + 1e-5))
                    .as(what)
                    .isTrue();
        }
    }

    @Test
    void checkpointsGiveTheSameDerivatives() {
        FlowEngine whole = (FlowEngine) new MixedModel(folder, 0).open("native");
        TimeMarch march = new TimeMarch(whole.request(), 1, 1);
        Model thinned = new NativeEngine(whole.request(), march, unused -> Map.of());
        SplittableRandom random = new SplittableRandom(1);
        double[][] points = {MixedModel.point(whole, random)};
        double[][] weights = {gaussian(MixedModel.rows().length, random)};
        assertThat(march.span).isEqualTo(3);
        Linearization kept = whole.linearize(points);
        Linearization replayed = thinned.linearize(points);
        double[] gradient = kept.adjoint(weights)[0];
        double[] tangent = kept.tangent(points)[0];
        assertThat(replayed.adjoint(weights)[0]).containsExactly(gradient, within(1e-6 * Vectors.norm(gradient)));
        assertThat(replayed.tangent(points)[0]).containsExactly(tangent, within(1e-6 * Vectors.norm(tangent)));
    }

    @Test
    void aPointOwesNothingToItsBatchAndFailsAlone() {
        Model model = new MixedModel(folder, 1).open("native");
        SplittableRandom random = new SplittableRandom(2);
        double[][] points =
                Stream.generate(() -> MixedModel.point(model, random)).limit(7).toArray(double[][]::new);
        points[1][0] = Double.NaN;
        points[4][10] = 1000;
        double[][][] weights = new double[2][points.length][];
        Stream.of(weights).forEach(rows -> Arrays.setAll(rows, b -> gaussian(MixedModel.rows().length, random)));
        Linearization batch = model.linearize(points);
        double[][][] gradients = batch.adjoints(weights);
        assertThat(((Outcome.Failure) batch.outcomes().get(1)).reason()).contains("did not converge");
        assertThat(((Outcome.Failure) batch.outcomes().get(4)).reason()).contains("dry");
        for (int b : new int[] {0, 2, 3, 5, 6}) {
            assertThat(((Outcome.Values) batch.outcomes().get(b)).values()).containsExactly(model.predict(points[b]));
            assertThat(gradients[1][b])
                    .containsExactly(
                            model.linearize(new double[][] {points[b]}).adjoint(new double[][] {weights[1][b]})[0]);
        }
    }
}
