package dev.tacit.sampler.subspace;

import static dev.tacit.testkit.SamplerContract.draw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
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
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SubspaceSamplingTest {
    private static final int RANK = 8;
    private static final double SD = 0.4;
    private static final DoubleUnaryOperator BENT = t -> t + 0.2 * t * t + 0.15 * t * t * t;

    /** Each parameter has a reading of its own, so the posterior is a product. */
    private static MemoryTarget product(int dimension, DoubleUnaryOperator model) {
        double[] sd = new double[dimension];
        Arrays.fill(sd, SD);
        return MemoryTarget.of(
                dimension,
                new double[dimension],
                sd,
                t -> Arrays.stream(t).map(model).toArray());
    }

    private static Sampling start(MemoryTarget target) {
        return start(target, target.mode(new double[target.dimension()]), Map.of());
    }

    private static Sampling start(Target target, Mode mode, Map<String, ?> settings) {
        return new SubspaceSampler()
                .start(new SamplingJob(
                        target, List.of(mode), Settings.of(settings), new SeededRandomness(1), new MemoryContext()));
    }

    /** The prior mean of f times the likelihood of one reading, by the midpoint rule. */
    private static double integral(DoubleUnaryOperator model, DoubleUnaryOperator f) {
        return IntStream.range(-8000, 8000)
                        .mapToDouble(i -> (i + 0.5) / 1000)
                        .filter(t -> Double.isFinite(model.applyAsDouble(t)))
                        .map(t ->
                                f.applyAsDouble(t) * Math.exp(-(t * t + Math.pow(model.applyAsDouble(t) / SD, 2)) / 2))
                        .sum()
                / 1000
                / Math.sqrt(2 * Math.PI);
    }

    /** The mean of the weight times f of the first parameter, within five of its standard errors. */
    static void assertMean(List<Draw> draws, DoubleUnaryOperator f, double expected) {
        double[] estimates =
                new double[(int) draws.stream().filter(draw -> !draw.negative()).count()];
        int i = 0;
        for (Draw draw : draws) {
            estimates[i] += (draw.negative() ? -1 : 1)
                    * Math.exp(draw.logWeight())
                    * f.applyAsDouble(draw.point().theta()[0]);
            i += draw.negative() ? 0 : 1;
        }
        double mean = Arrays.stream(estimates).average().orElseThrow();
        double error = Math.sqrt(Arrays.stream(estimates)
                        .map(x -> (x - mean) * (x - mean))
                        .sum())
                / estimates.length;
        assertThat(mean).isCloseTo(expected, within(5 * error));
    }

    @Test
    void aShareOfTheDeterminantsGivesTheExactEvidenceAndMoments() {
        Sampling sampling = start(product(RANK, BENT));
        List<Draw> draws = draw(sampling, 20_000);
        assertThat(sampling.figures().get("determinant_share")).isLessThan(0.8);
        assertThat(sampling.doubts()).isEmpty();
        assertThat(draws).anyMatch(Draw::negative);
        double others = Math.pow(integral(BENT, t -> 1), RANK - 1);
        for (DoubleUnaryOperator f : List.<DoubleUnaryOperator>of(t -> 1, t -> t, t -> t * t)) {
            assertMean(draws, f, others * integral(BENT, f));
        }
    }

    /** The readings tie each of 8 parameters to the square of another, which widens that one beyond Laplace's sd. */
    private static MemoryTarget ridges() {
        double[] readings = new double[RANK];
        double[] sd = new double[RANK];
        Arrays.fill(readings, 1.5);
        Arrays.fill(sd, 0.01);
        return MemoryTarget.of(
                2 * RANK,
                readings,
                sd,
                t -> IntStream.range(0, RANK)
                        .mapToDouble(j -> t[RANK + j] + 0.2 * t[j] * t[j])
                        .toArray());
    }

    /** The prior mean of f(t) times a reading's likelihood, with the other parameter integrated in closed form. */
    private static double alongRidge(DoubleUnaryOperator f) {
        double variance = 1 + 0.01 * 0.01;
        return IntStream.range(-8000, 8000)
                        .mapToDouble(i -> (i + 0.5) / 1000)
                        .map(t ->
                                f.applyAsDouble(t) * Math.exp(-(t * t + Math.pow(1.5 - 0.2 * t * t, 2) / variance) / 2))
                        .sum()
                / 1000
                * 0.01
                / Math.sqrt(2 * Math.PI * variance);
    }

    @Test
    void tuningEvensTheWeightsAndKeepsTheEvidenceAndMoments() {
        List<Draw> draws = draw(start(ridges()), 10_000);
        double others = Math.pow(alongRidge(t -> 1), RANK - 1);
        for (DoubleUnaryOperator f : List.<DoubleUnaryOperator>of(t -> 1, t -> t, t -> t * t)) {
            assertMean(draws, f, others * alongRidge(f));
        }
        // Untuned, a ridge's weight is exp(0.3 t^2 - 0.02 t^4) at a standard normal t, up to a factor.
        DoubleUnaryOperator weight = t -> Math.exp(0.3 * t * t - 0.02 * Math.pow(t, 4));
        double untuned = Math.pow(
                alongRidge(weight) * alongRidge(t -> 1 / weight.applyAsDouble(t)) / Math.pow(alongRidge(t -> 1), 2),
                RANK);
        double[] shares = Logs.shares(
                draws.stream().skip(500).mapToDouble(Draw::logWeight).toArray());
        assertThat(shares.length * Vectors.dot(shares, shares) - 1).isLessThan((untuned - 1) / 2);
    }

    @Test
    void resumesExactlyAndWithNoSolveRepeatedThroughThePilot() throws IOException {
        MemoryTarget resumed = ridges();
        MemoryTarget unbroken = ridges();
        Sampling sampling = start(resumed);
        Sampling twin = start(unbroken);
        List<Draw> draws = new ArrayList<>();
        while (draws.size() < 600) {
            draws.addAll(sampling.next(23));
            twin.next(23);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            sampling.save(new DataOutputStream(saved));
            sampling = start(resumed);
            sampling.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }
        assertThat(resumed.solves()).isEqualTo(unbroken.solves());
        assertThat(draws.stream().map(Draw::logWeight).limit(600).toList())
                .isEqualTo(draw(start(unbroken), 600).stream()
                        .map(Draw::logWeight)
                        .limit(600)
                        .toList());
    }

    @Test
    void searchesOfUnlikeLengthsStillFillTheBatches() {
        MemoryTarget target = product(3, BENT);
        List<Integer> sizes = new ArrayList<>();
        Target watched = (Target) Proxy.newProxyInstance(
                Target.class.getClassLoader(), new Class<?>[] {Target.class}, (proxy, method, arguments) -> {
                    // Probes for folds are batches of their own.
                    if (method.getName().equals("values") && isSearching()) {
                        sizes.add(((double[][]) arguments[0]).length);
                    }
                    return method.invoke(target, arguments);
                });
        Sampling sampling = start(watched, target.mode(new double[3]), Map.of());
        // The pilot's rounds, and each power of two, wait for their last search.
        draw(sampling, 1024);
        sizes.clear();
        List<Draw> draws = new ArrayList<>();
        while (draws.size() < 640) {
            draws.addAll(sampling.next(32));
        }
        assertThat(draws.stream().map(draw -> draw.statistics()[0]).distinct().count())
                .isGreaterThan(2);
        assertThat(sizes).containsOnly(32);
    }

    @Test
    void aCallStaysWithinTheBudget() {
        MemoryTarget target = product(RANK, BENT);
        Target limited = (Target) Proxy.newProxyInstance(
                Target.class.getClassLoader(),
                new Class<?>[] {Target.class},
                (proxy, method, arguments) -> method.getName().equals("solvesLeft")
                        ? 500 - target.solves()
                        : method.invoke(target, arguments));
        assertThat(start(limited, target.mode(new double[RANK]), Map.of()).next(1000))
                .isNotEmpty();
        assertThat(target.solves()).isLessThan(500);
    }

    /** These scores say that the mass lies 20 sds from where the draws found it. */
    @Test
    void dropsATuningThatLeavesThePilotsDrawsBehind() {
        MemoryTarget target = product(1, t -> t);
        Mode mode = target.mode(0);
        SubspaceMap map = SubspaceMap.at(target, mode, InformedDirections.of(mode.precision(), Optional.empty()));
        AimGaussian before = map.aims();
        map.tune(IntStream.range(-10, 10)
                .mapToObj(k -> new double[] {0.05 * k})
                .map(aim -> new PilotDraw(aim, aim, 0, 0, mode.precision().root(new double[] {20})))
                .toList());
        assertThat(map.aims()).isSameAs(before);
    }

    private static boolean isSearching() {
        return StackWalker.getInstance()
                .walk(frames -> frames.noneMatch(frame -> frame.getClassName().equals(FurtherRoots.class.getName())));
    }

    /** The linear map's point is often beyond 0.5, where the root seldom is. */
    @Test
    void aFailureOnTheWayToTheRootLosesNoMass() {
        DoubleUnaryOperator model = t -> t > 0.5 ? Double.NaN : t + 4 * t * t * t;
        assertMean(draw(start(product(1, model)), 20_000), t -> t > 0.3 ? 1 : 0, integral(model, t -> t > 0.3 ? 1 : 0));
    }

    /** Over 0.8% of the draws, those that are over 2.65 to the side, miss the ring. */
    @Test
    void doubtsARingThatManyDrawsMiss() {
        MemoryTarget ring = MemoryTarget.of(2, new double[] {2.65}, new double[] {0.03}, t ->
                new double[] {Math.hypot(t[0] + 1.5, t[1])});
        Sampling sampling = start(ring, ring.mode(1.15, 0), Map.of());
        draw(sampling, 10_000);
        assertThat(sampling.doubts()).singleElement().asString().contains("found no root");
    }

    @Test
    void doubtsAMapThatFolds() {
        Sampling sampling = start(product(1, t -> 0.5 * Math.sin(6 * t)));
        draw(sampling, 1000);
        assertThat(sampling.figures().get("folded_draws")).isPositive();
        assertThat(sampling.doubts()).singleElement().asString().contains("folds over");
    }

    @Test
    void theRankFollowsTheInformedDirectionsOrTheCut() {
        Forward forward = t -> new double[] {10 * t[0], t[1], 0.01 * t[2]};
        MemoryTarget target = MemoryTarget.of(40, new double[3], new double[] {1, 1, 1}, forward);
        Mode mode = target.mode(new double[40]);
        Map.of(Map.<String, Double>of(), 2.0, Map.of("cut", 5.0), 1.0, Map.of("cut", 0.001), 3.0)
                .forEach((settings, rank) -> {
                    Sampling sampling = start(target, mode, settings);
                    assertThat(sampling.next(1).get(0).statistics()).containsExactly(2 + rank);
                    assertThat(sampling.figures()).containsEntry("rank", rank);
                });
    }
}
