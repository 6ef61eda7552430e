package dev.tacit.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HessiansTest {
    private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

    private final List<String> warnings = new ArrayList<>();

    private Precision at(Hessian hessian, Target target, Map<String, ?> settings, Optional<double[][]> inverse) {
        Context context = (Context) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Context.class},
                (proxy, method, arguments) -> warnings.add((String) arguments[0]));
        Evaluation origin = Evaluation.of(new double[target.dimension()], 0, new double[0]);
        return hessian.at(target, new Optimum(origin, true, 1, inverse), Settings.of(settings), context);
    }

    private Precision at(Hessian hessian, Target target) {
        return at(hessian, target, Map.of(), Optional.empty());
    }

    private static double[][] random(long seed, int rows, int columns) {
        RandomGenerator random = new SplittableRandom(seed);
        return IntStream.range(0, rows)
                .mapToObj(i -> Vectors.scaled(100.0 / (1 + i), Vectors.gaussian(columns, random)))
                .toArray(double[][]::new);
    }

    /** Q is diagonal, so H has the eigenvalues 1 + added(i). */
    private static Bowl diagonal(int rank, int dimension, IntToDoubleFunction added) {
        return new Bowl(IntStream.range(0, rank)
                .mapToObj(i -> Vectors.scaled(Math.sqrt(added.applyAsDouble(i)), Vectors.unit(dimension, i)))
                .toArray(double[][]::new));
    }

    private static void assertInverts(Precision precision, Bowl bowl, double within) {
        double[] v = Vectors.gaussian(bowl.dimension(), new SplittableRandom(7));
        assertThat(precision.solve(bowl.gaussNewtonTimes(v))).containsExactly(v, within(within));
    }

    @Property(tries = 60, seed = "1")
    void everyMethodIsExactForALinearModel(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20) int rows,
            @ForAll @IntRange(min = 2, max = 25) int m) {
        double[][] q = random(seed, rows, m);
        Bowl bowl = new Bowl(q);
        assertInverts(at(new GaussNewtonHessian(), bowl), bowl, 1e-8);
        assertInverts(at(new LowRankHessian(), bowl, Map.of("hessian_tolerance", 1e-7), Optional.empty()), bowl, 1e-6);
        assertInverts(at(new FiniteDifferenceHessian(), bowl), bowl, 1e-7);
        assertInverts(at(new FiniteDifferenceHessian(), new Bowl(q, 0, false, 1e9, new AtomicInteger())), bowl, 1e-6);
        assertThat(warnings).isEmpty();
    }

    @Test
    void gaussNewtonKeepsOnlyTheRowsOfAWideJacobian() {
        Bowl bowl = new Bowl(random(1, 10, 500));
        Precision precision = at(new GaussNewtonHessian(), bowl);
        assertThat(precision.eigenvalues()).hasSize(10);
        assertInverts(precision, bowl, 1e-7);
    }

    @Test
    void aLogDensitysHessianIsNotTakenFromItsJacobian() {
        double[][] hessian = {{2, 0, 0}, {0, 5, 0}, {0, 0, -3}};
        Evaluation point = Evaluation.of(new double[3], 0, new double[1]);
        Spectrum spectrum = Spectrum.of(new Curvature(point, new double[][] {{1, 0, 0}}, hessian));
        assertThat(spectrum.values()).containsExactly(new double[] {5, 2, -3}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"true, 8", "false, 6"})
    void differencesSeeWhatGaussNewtonLeavesOut(boolean adjoint, int solves) {
        Bowl bowl = new Bowl(IDENTITY, 0.5, adjoint, 1e9, new AtomicInteger());
        assertThat(at(new FiniteDifferenceHessian(), bowl).eigenvalues())
                .containsExactly(new double[] {2.5, 1.5}, within(1e-9));
        assertThat(bowl.solves()).isEqualTo(solves);
    }

    @Test
    void anIndefiniteHessianIsRepairedWithAWarning() {
        Precision precision = at(new FiniteDifferenceHessian(), new Bowl(IDENTITY, 5, true, 1e9, new AtomicInteger()));
        assertThat(precision.eigenvalues()).containsExactly(new double[] {7, 3}, within(1e-9));
        assertThat(warnings).singleElement().asString().contains("not positive definite in 1 of 2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void differencesGiveWayWhereTheModelFails(boolean adjoint) {
        Bowl bowl = new Bowl(IDENTITY, 0.5, adjoint, 1e-9, new AtomicInteger());
        assertInverts(at(new FiniteDifferenceHessian(), bowl), bowl, 1e-12);
        assertThat(warnings).singleElement().asString().contains("fails next to the MAP");
    }

    @Test
    void bfgsInvertsTheOptimizersEstimate() {
        Bowl bowl = new Bowl(IDENTITY);
        Precision precision = at(new BfgsHessian(), bowl, Map.of(), Optional.of(new double[][] {{2, 1}, {1, 1}}));
        assertThat(precision.times(new double[] {1, 0})).containsExactly(new double[] {1, -1}, within(1e-12));
        assertThat(warnings).isEmpty();
        at(new BfgsHessian(), bowl, Map.of(), Optional.of(new double[][] {{1, 2}, {2, 1}}));
        assertThat(warnings).hasSize(1);
        assertThatThrownBy(() -> at(new BfgsHessian(), bowl)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource({"200, 20", "2000, 20", "2000, 60"})
    void lowRankCostsWhatTheRankDoes(int dimension, int rank) {
        Bowl bowl = diagonal(rank, dimension, i -> 1e5 / (1 + i * i));
        assertInverts(at(new LowRankHessian(), bowl), bowl, 1e-3);
        assertThat(bowl.solves()).isLessThanOrEqualTo(2 * (rank + 16));
    }

    @Test
    void lowRankFindsEveryCopyOfARepeatedEigenvalue() {
        Bowl bowl = diagonal(30, 100, i -> 50);
        assertThat(at(new LowRankHessian(), bowl).logDeterminant()).isCloseTo(30 * Math.log(51), within(1e-8));
    }

    @Test
    void lowRankStopsWhereTheSpectrumFadesAndRepeatsItself() {
        Bowl bowl = diagonal(300, 300, i -> 1e4 * Math.pow(0.7, i));
        Precision precision = at(new LowRankHessian(), bowl);
        assertThat(precision.eigenvalues().length).isLessThan(60);
        assertInverts(precision, bowl, 0.03);
        assertThat(at(new LowRankHessian(), bowl).eigenvectors()).isDeepEqualTo(precision.eigenvectors());
    }

    @Test
    void lowRankWarnsWhenItsLimitCutsInformationOff() {
        Bowl bowl = diagonal(50, 100, i -> 100 + i);
        assertThat(at(new LowRankHessian(), bowl, Map.of("hessian_rank", 10), Optional.empty())
                        .eigenvalues())
                .hasSize(10);
        assertThat(warnings).singleElement().asString().contains("hessian_rank");
    }
}
