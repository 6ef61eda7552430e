package dev.tacit.sampler.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Vectors;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleSamplingTest {
    private final MemoryContext context = new MemoryContext();

    /** The target, with a budget. */
    private static Target limited(Target target, double budget) {
        return (Target) Proxy.newProxyInstance(
                Target.class.getClassLoader(),
                new Class<?>[] {Target.class},
                (proxy, method, arguments) -> method.getName().equals("solvesLeft")
                        ? budget - target.solves()
                        : method.invoke(target, arguments));
    }

    private static Target target(int m, double[] observed, double sd, Forward model) {
        double[] sds = new double[observed.length];
        Arrays.fill(sds, sd);
        return MemoryTarget.of(m, observed, sds, model).withoutAdjoint();
    }

    private SamplingJob job(Target target, double budget) {
        return new SamplingJob(
                limited(target, budget), List.of(), Settings.of(Map.of()), new SeededRandomness(1), context);
    }

    private List<Draw> all(Target target, double budget) {
        return SamplerContract.draw(new EnsembleSampler().start(job(target, budget)), 10_000);
    }

    private static double mean(List<Draw> draws, ToDoubleFunction<Evaluation> of) {
        return draws.stream().map(Draw::point).mapToDouble(of).average().orElseThrow();
    }

    private static double sd(List<Draw> draws, ToDoubleFunction<Evaluation> of) {
        double mean = mean(draws, of);
        return Math.sqrt(mean(draws, point -> Math.pow(of.applyAsDouble(point) - mean, 2)));
    }

    private static double[][] randomRows(int rows, int columns, double length) {
        RandomGenerator random = new SplittableRandom(3);
        return Stream.generate(() -> Vectors.scaled(length / Math.sqrt(columns), Vectors.gaussian(columns, random)))
                .limit(rows)
                .toArray(double[][]::new);
    }

    @Test
    void isExactForALinearModelWithMembersToSpareAndStopsOnceSettled() {
        double[][] rows = randomRows(6, 12, 5);
        double[] observed = {3, -4, 1, 0, 6, 2};
        Target target = target(12, observed, 1, theta -> Vectors.times(rows, theta));
        List<Draw> draws = all(target, 500);

        SimpleMatrix j = new SimpleMatrix(rows);
        SimpleMatrix covariance =
                j.transpose().mult(j).plus(SimpleMatrix.identity(12)).invert();
        SimpleMatrix expected = covariance.mult(j.transpose()).mult(new SimpleMatrix(observed));
        for (int k = 0; k < 12; k++) {
            int index = k;
            assertThat(mean(draws, point -> point.theta()[index])).isCloseTo(expected.get(k), within(1e-8));
            assertThat(sd(draws, point -> point.theta()[index]))
                    .isCloseTo(Math.sqrt(covariance.get(k, k)), within(1e-8));
        }
        assertThat(target.solves()).isEqualTo(300);
        assertThat(context.warnings()).isEmpty();
    }

    @Test
    void findsTheOneParameterThatMattersAmongThousandsAndLeavesTheRestAtThePrior() {
        Target target = target(1500, new double[] {4}, 1, theta -> new double[] {3 * theta[1234]});
        List<Draw> draws = all(target, 320);

        // The posterior is N(1.2, 0.1). Without localisation the others would move by about 1.2 / sqrt(63) each.
        assertThat(mean(draws, point -> point.theta()[1234])).isCloseTo(1.2, within(0.02));
        assertThat(sd(draws, point -> point.theta()[1234])).isCloseTo(Math.sqrt(0.1), within(3 * Math.sqrt(0.1 / 128)));
        double moved = IntStream.range(0, 1000)
                .mapToDouble(k -> Math.abs(mean(draws, point -> point.theta()[k])))
                .max()
                .orElseThrow();
        assertThat(moved).isLessThan(0.05);
        assertThat(target.solves()).isLessThanOrEqualTo(320);
    }

    @Test
    void forecastsFromFewMembersWhereEveryParameterMattersALittle() {
        double[][] rows = randomRows(4, 2000, 5);
        double[] observed = {6, -3, 2, 5};
        double[] sum = Vectors.plus(rows[0], 1, rows[1]);
        List<Draw> draws = all(target(2000, observed, 1, theta -> Vectors.times(rows, theta)), 320);

        SimpleMatrix j = new SimpleMatrix(rows);
        SimpleMatrix overlap = j.mult(new SimpleMatrix(sum));
        SimpleMatrix gain = j.mult(j.transpose()).plus(SimpleMatrix.identity(4)).solve(overlap);
        double sd = Math.sqrt(Vectors.dot(sum, sum) - gain.dot(overlap));
        // The sampling errors of 64 members, three times over.
        assertThat(mean(draws, point -> Vectors.dot(sum, point.theta())))
                .isCloseTo(gain.dot(new SimpleMatrix(observed)), within(3 * sd / 8));
        assertThat(sd(draws, point -> Vectors.dot(sum, point.theta()))).isCloseTo(sd, within(3 * sd / Math.sqrt(128)));
        assertThat(context.warnings()).isEmpty();
    }

    /** The prior's runs, those after the damped update, and those after the exact one. */
    @ParameterizedTest
    @ValueSource(ints = {300, 400, 500, 600})
    void aLinearModelSettlesInThreeIterationsOfFewMembers(int m) {
        double[][] rows = randomRows(5, m, 10);
        Target target = target(m, new double[] {6, -3, 2, 5, 9}, 1, theta -> Vectors.times(rows, theta));
        all(target, 320);

        assertThat(target.solves()).isEqualTo(3 * 64);
    }

    @Test
    void namesACollapseAndKeepsHalfTheVariance() {
        double[][] rows = randomRows(100, 400, 10);
        double[] observed = Vectors.times(rows, Vectors.gaussian(400, new SplittableRandom(5)));
        List<Draw> draws = all(target(400, observed, 1, theta -> Vectors.times(rows, theta)), 120);

        assertThat(context.warnings()).anyMatch(warning -> warning.contains("near collapse"));
        // Half of the directions are left to the prior, less what they lose in part.
        assertThat(IntStream.range(0, 400)
                        .mapToDouble(k -> Math.pow(sd(draws, point -> point.theta()[k]), 2))
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.25);
    }

    @Test
    void namesAReadingThatThePriorCannotReach() {
        all(target(30, new double[] {0.5, 12}, 0.1, theta -> new double[] {theta[0], theta[1]}), 320);

        assertThat(context.warnings())
                .anyMatch(warning -> warning.contains("conflicts with 1 of 2") && warning.contains("number 2"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 1e30})
    void survivesMembersThatFailOrGoWild(double bad) {
        Target target = target(30, new double[] {1}, 1, theta -> new double[] {theta[5] > 1 ? bad : theta[0]});
        List<Draw> draws = all(target, 320);

        assertThat(draws).hasSizeBetween(48, 63).allMatch(draw -> draw.point().theta()[5] <= 1);
        assertThat(mean(draws, point -> point.theta()[0])).isCloseTo(0.5, within(3 * Math.sqrt(0.5 / draws.size())));
        assertThat(context.warnings()).anyMatch(warning -> warning.contains("members are left out"));
    }

    @Test
    void givesUpOnABrokenModelAfterTwoDozenRuns() {
        Target target = target(30, new double[] {1}, 1, theta -> new double[] {Double.NaN});

        assertThatThrownBy(() -> all(target, 320))
                .isInstanceOf(StopException.class)
                .hasMessageContaining("first 24");
        assertThat(target.solves()).isEqualTo(24);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 20, 41, 100, 333})
    void keepsToItsBudget(int budget) {
        Target target =
                target(50, new double[] {2, 1}, 0.1, theta -> new double[] {Math.exp(theta[0]), theta[1] * theta[2]});

        assertThat(all(target, budget)).hasSizeGreaterThanOrEqualTo(6);
        assertThat(target.solves()).isLessThanOrEqualTo(budget);
    }

    @Test
    void refusesTooSmallABudgetBeforeSpendingIt() {
        Target target = target(50, new double[] {2}, 1, theta -> new double[] {theta[0]});

        assertThatThrownBy(() -> all(target, 11)).hasMessageContaining("The least that could is 12");
        assertThat(target.solves()).isZero();
    }

    @Test
    void resumesBitForBitWithFewMembersAndFailures() throws IOException {
        double[][] rows = randomRows(5, 200, 3);
        Forward model = theta -> Arrays.stream(Vectors.times(rows, theta))
                .map(sum -> theta[9] > 1.5 ? Double.NaN : sum + 8 * Math.tanh(theta[0]))
                .toArray();
        double[] observed = {1, 2, 3, 2, 1};
        List<Draw> draws = new ArrayList<>();
        SamplingJob job = job(target(200, observed, 0.3, model), 250);
        Sampling sampling = new EnsembleSampler().start(job);
        double emphasised = 0;
        while (!sampling.finished()) {
            draws.addAll(sampling.next(17));
            emphasised += sampling.figures().getOrDefault("emphasised_parameters", 0.0);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            sampling.save(new DataOutputStream(saved));
            sampling = new EnsembleSampler().start(job);
            sampling.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }

        assertThat(emphasised).isPositive();
        assertThat(draws.stream().map(draw -> draw.point().theta()).toList())
                .containsExactlyElementsOf(all(target(200, observed, 0.3, model), 250).stream()
                        .map(draw -> draw.point().theta())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"10, 300, 0", "100, 320, 100", "100, 5000, 51", "100, Infinity, 0", "8175, Infinity, 100", "100, 1e6, 0"
    })
    void offersItselfWhereTheBudgetCannotPayForMore(int m, double budget, int score) {
        Target target = target(m, new double[] {1}, 1, theta -> new double[] {theta[0]});

        assertThat(new EnsembleSampler()
                        .suitability(job(target, budget))
                        .map(Suitability::score)
                        .orElse(0))
                .isEqualTo(score);
    }

    @Property(tries = 20, seed = "1")
    void drawsAreExactlyWhiteWithinABlock(@ForAll @IntRange(min = 6, max = 40) int members, @ForAll long seed) {
        BalancedDraws draws = new BalancedDraws(members, new SeededRandomness(seed));
        double[][] second = draws.components(members - 1, 2 * members - 2);

        double[][] covariance = Matrices.scatter(second, members);
        for (int k = 0; k < covariance.length; k++) {
            assertThat(covariance[k]).containsExactly(Vectors.unit(members - 1, k), within(1e-9));
        }
        assertThat(draws.components(members + 1, members + 2)[3][0]).isEqualTo(second[3][2]);
    }

    /** Each reading is the sum of exp(theta / 2) over a zone, whose sd under the prior is 30 times the noise's. */
    private static Target sums(int m) {
        Forward sums = theta -> IntStream.range(0, 6)
                .mapToDouble(zone -> IntStream.range(0, m / 6)
                        .mapToDouble(j -> Math.exp(theta[6 * j + zone] / 2))
                        .sum())
                .toArray();
        double noise = Math.sqrt(m / 6.0 * (Math.exp(0.5) - Math.exp(0.25))) / 30;
        return target(m, sums.outputs(Vectors.gaussian(m, new SplittableRandom(5))), noise, sums);
    }

    @ParameterizedTest
    @CsvSource({"60, 500", "600, 800"})
    void goesOnFittingWhereEachMemberHasANonlinearPartOfItsOwn(int m, int budget) {
        Target target = sums(m);
        List<Draw> draws = all(target, budget);

        // The prior is flat beside the noise, so a draw's residuals are N(0, 1), and their mean square has variance
        // 1/3.
        assertThat(mean(
                        draws,
                        point -> LinearResiduals.meanSquare(
                                target.whitening(point.outputs()).residuals())))
                .isCloseTo(1, within(4 * Math.sqrt(1.0 / 3 / draws.size())));
        assertThat(context.warnings()).isEmpty();
    }

    @Test
    void saysSoWhenTheLastUpdateMissesItsAim() {
        all(sums(1998), 320);

        assertThat(context.warnings()).anyMatch(warning -> warning.contains("has not settled"));
    }

    /** As the recharge of each month does among a model's cells. No one of them stands out from chance. */
    @Test
    void findsAGroupOfParametersThatMatterTogether() {
        double[][] rows = randomRows(12, 3000, 1);
        double[][] group = randomRows(12, 20, 3);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(group[i], 0, rows[i], 1700, 20);
        }
        double[] observed = Vectors.times(rows, Vectors.scaled(1.5, Vectors.gaussian(3000, new SplittableRandom(5))));
        List<Draw> draws = all(target(3000, observed, 1, theta -> Vectors.times(rows, theta)), 320);

        SimpleMatrix j = new SimpleMatrix(rows);
        SimpleMatrix inverse =
                j.mult(j.transpose()).plus(SimpleMatrix.identity(12)).invert();
        SimpleMatrix exact = j.transpose().mult(inverse).mult(new SimpleMatrix(observed));
        double[] squares = IntStream.range(0, 3000)
                .mapToDouble(k -> Math.pow(mean(draws, point -> point.theta()[k]) - exact.get(k), 2))
                .toArray();
        // Without localisation each mean would be off by the length of the whole move over sqrt(members - 1).
        double plain = Math.sqrt(new SimpleMatrix(observed).dot(inverse.mult(new SimpleMatrix(observed))) / 63);
        assertThat(Math.sqrt(Arrays.stream(squares).average().orElseThrow())).isLessThan(plain / 4);
    }

    /** Each of 3,000 parameters has so small a part in the 12 readings that its true mean stays within 0.1 of 0. */
    @Test
    void saysHowFarChanceHasMovedTheParameters() {
        double[][] rows = randomRows(12, 3000, 10);
        double[] observed = Vectors.times(rows, Vectors.gaussian(3000, new SplittableRandom(5)));
        List<Draw> draws = all(target(3000, observed, 1, theta -> Vectors.times(rows, theta)), 320);

        double[] means = IntStream.range(0, 3000)
                .mapToDouble(k -> mean(draws, point -> point.theta()[k]))
                .toArray();
        String stated = context.warnings().stream()
                .filter(warning -> warning.contains("chance correlations"))
                .findFirst()
                .orElseThrow()
                .replaceAll(".*about (\\S+) prior.*", "$1");
        assertThat(Double.parseDouble(stated)).isCloseTo(Vectors.norm(means) / Math.sqrt(3000), within(0.15));
    }
}
