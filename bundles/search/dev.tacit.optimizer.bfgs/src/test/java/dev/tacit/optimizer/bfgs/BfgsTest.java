package dev.tacit.optimizer.bfgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BfgsTest {
    private final List<String> notes = new ArrayList<>();

    private Optimum minimize(Target target, double[] start, Map<String, ?> settings) {
        Context context = (Context) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> {
                    notes.add((String) arguments[0]);
                    return null;
                });
        return new Bfgs().minimize(target, start, Settings.of(settings), context);
    }

    private Optimum minimize(Target target) {
        return minimize(target, new double[target.dimension()], Map.of());
    }

    private void assertFinds(Planted problem, Target target, double within) {
        Optimum optimum = minimize(target);
        assertThat(problem.error(optimum)).isLessThan(within);
        assertThat(optimum.converged()).isTrue();
    }

    private static UnaryOperator<double[]> failing(UnaryOperator<double[]> residuals, Predicate<double[]> where) {
        return theta -> Vectors.scaled(where.test(theta) ? Double.NaN : 1, residuals.apply(theta));
    }

    @Property(tries = 150, seed = "1")
    void findsTheMinimumHoweverInformativeTheData(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20) int dimension,
            @ForAll @IntRange(min = 1, max = 30) int observations,
            @ForAll @IntRange(max = 5) int digits,
            @ForAll boolean adjoint) {
        Planted problem = new Planted(seed, dimension, observations, Math.pow(10, digits), 0.3);
        assertFinds(
                problem,
                adjoint ? problem.target() : Residuals.byDifferences(dimension, problem::residuals, 1e-7),
                0.02);
    }

    @Property(tries = 60, seed = "1")
    void solvesLinearProblemsToRounding(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int dimension,
            @ForAll @IntRange(min = 1, max = 40) int observations) {
        Planted problem = new Planted(seed, dimension, observations, 100, 0);
        assertFinds(problem, problem.target(), 1e-8);
    }

    @Test
    void takesFewJacobiansWithoutAnAdjoint() {
        Planted problem = new Planted(1, 20, 30, 100, 0);
        Target target = Residuals.byDifferences(20, problem::residuals, 1e-6);
        assertFinds(problem, target, 1e-6);
        assertThat(target.solves()).isLessThanOrEqualTo(1 + 3 * 22);
    }

    @Test
    void forgetsTheCurvatureOfAFarStart() {
        Planted problem = new Planted(2, 6, 10, 10, 2);
        double[] start = {5, -5, 5, -5, 5, -5};
        assertThat(problem.target().values(new double[][] {start}).get(0).value())
                .isGreaterThan(1e8);
        assertThat(problem.error(minimize(problem.target(), start, Map.of()))).isLessThan(0.02);
    }

    @Test
    void carriesTheInverseHessianUpTheLadder() {
        Planted problem = new Planted(3, 20, 30, 30, 0.3);
        Residuals coarse = new Residuals(
                20, theta -> Vectors.plus(problem.residuals(theta), 0.1, Vectors.unit(30, 0)), problem::jacobian);
        Target ladder = problem.target().above(coarse);
        Target alone = problem.target();
        assertFinds(problem, ladder, 0.02);
        assertFinds(problem, alone, 0.02);
        assertThat(ladder.solves()).isLessThan(alone.solves() / 2);
    }

    @Test
    void startsEachLevelFromTheTrendOfThoseBelow() {
        // F is least at 100 (1 + error) / 101, and the error falls fourfold from level to level.
        Residuals[] levels = DoubleStream.of(0.16, 0.04, 0.01)
                .mapToObj(error -> new Residuals(
                        1, theta -> new double[] {10 * (theta[0] - 1 - error)}, theta -> new double[][] {{10}}))
                .toArray(Residuals[]::new);
        LevelMinima ladder = new LevelMinima();
        Target finest = levels[2].above(levels[0], levels[1]);
        ladder.add(levels[0], new double[] {116.0 / 101});
        assertThat(ladder.predict(levels[1])).isEmpty();
        ladder.add(levels[1], new double[] {104.0 / 101});
        assertThat(ladder.predict(finest).orElseThrow()[0]).isCloseTo(1, within(1e-12));
        assertThat(minimize(finest).point().theta()[0]).isCloseTo(1, within(1e-9));
    }

    @Test
    void copesWithAModelThatPrintsFourDecimals() {
        Planted problem = new Planted(4, 5, 20, 30, 0.3);
        UnaryOperator<double[]> rounded = theta -> Arrays.stream(problem.residuals(theta))
                .map(r -> Math.rint(r * 1e4) / 1e4)
                .toArray();
        Target target = Residuals.byDifferences(5, rounded, 1e-2);
        assertFinds(problem, target, 0.02);
        assertThat(target.solves()).isLessThan(100);
    }

    @Test
    void handlesTwoThousandModes() {
        Planted problem = new Planted(5, 2000, 12, 100, 0.3);
        Target target = problem.target();
        assertFinds(problem, target, 0.02);
        assertThat(target.solves()).isLessThan(200);
    }

    @Property(tries = 40, seed = "1")
    void goesRoundPointsThatFail(@ForAll long seed) {
        Planted problem = new Planted(seed, 3, 6, 30, 0.3);
        Predicate<double[]> outside = theta -> Math.abs(theta[0]) > Math.abs(problem.mu[0]) + 0.02;
        assertFinds(problem, new Residuals(3, failing(problem::residuals, outside), problem::jacobian), 0.02);
    }

    @Test
    void leavesAStartThatFails() {
        Planted problem = new Planted(6, 3, 6, 30, 0.3);
        UnaryOperator<double[]> residuals = failing(problem::residuals, theta -> Vectors.norm(theta) < 0.01);
        assertFinds(problem, new Residuals(3, residuals, problem::jacobian), 0.02);
        assertThat(notes).singleElement().asString().contains("another point");
    }

    @Test
    void returnsAFailedPointIfNoneRuns() {
        Optimum optimum = minimize(Residuals.byDifferences(2, theta -> new double[] {Double.NaN}, 1e-6));
        assertThat(optimum.point().failed()).isTrue();
        assertThat(optimum.converged()).isFalse();
    }

    @Test
    void skipsACoarseLevelThatFails() {
        Planted problem = new Planted(7, 3, 6, 30, 0.3);
        Residuals broken = new Residuals(3, failing(problem::residuals, theta -> true), problem::jacobian);
        assertFinds(problem, problem.target().above(broken), 0.02);
        assertThat(notes).singleElement().asString().contains("skips a coarse level");
    }

    @Test
    void startsAgainWhereTheCoarseMinimumFails() {
        Planted problem = new Planted(8, 1, 3, 30, 0.3);
        Residuals coarse = new Residuals(1, theta -> new double[] {10 * theta[0] - 90}, theta -> new double[][] {{10}});
        Residuals fine = new Residuals(1, failing(problem::residuals, theta -> theta[0] > 5), problem::jacobian);
        assertFinds(problem, fine.above(coarse), 0.02);
        assertThat(notes).singleElement().asString().contains("starts again");
    }

    @Test
    void saysWhenFailuresHideTheMinimum() {
        UnaryOperator<double[]> residuals = failing(theta -> new double[] {10 * theta[0] - 20}, theta -> theta[0] > 1);
        Optimum optimum = minimize(new Residuals(1, residuals, theta -> new double[][] {{10}}));
        assertThat(optimum.converged()).isFalse();
        assertThat(optimum.point().theta()[0]).isBetween(0.99, 1.0);
        assertThat(notes).singleElement().asString().contains("the model fails");
    }

    @Test
    void saysWhenTheGradientIsWrong() {
        Target target = new Residuals(1, theta -> new double[] {10 * theta[0] - 20}, theta -> new double[][] {{-10}});
        assertThat(minimize(target).converged()).isFalse();
        assertThat(notes).singleElement().asString().contains("tacit check");
    }

    @Test
    void saysWhenIterationsRunOut() {
        Target target = new Planted(9, 10, 20, 100, 0.3).target();
        assertThat(minimize(target, new double[10], Map.of("iterations", 2)).converged())
                .isFalse();
        assertThat(notes).singleElement().asString().contains("optimizer.iterations");
    }
}
