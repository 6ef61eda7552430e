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
    private static void assertMean(List<Draw> draws, DoubleUnaryOperator f, double expected) {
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

    @Test
    void resumesExactlyAndWithNoSolveRepeatedThroughThePilotOfTheDeterminant() throws IOException {
        MemoryTarget resumed = product(RANK, BENT);
        MemoryTarget unbroken = product(RANK, BENT);
        Sampling sampling = start(resumed);
        Sampling twin = start(unbroken);
        List<Draw> draws = new ArrayList<>();
        while (draws.size() < 300) {
            draws.addAll(sampling.next(23));
            twin.next(23);
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            sampling.save(new DataOutputStream(saved));
            sampling = start(resumed);
            sampling.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }
        assertThat(resumed.solves()).isEqualTo(unbroken.solves());
        assertThat(draws.stream().map(Draw::logWeight).limit(300).toList())
                .isEqualTo(draw(start(unbroken), 300).stream()
                        .map(Draw::logWeight)
                        .limit(300)
                        .toList());
    }

    @Test
    void searchesOfUnlikeLengthsStillFillTheBatches() {
        MemoryTarget target = product(3, BENT);
        List<Integer> sizes = new ArrayList<>();
        Target watched = (Target) Proxy.newProxyInstance(
                Target.class.getClassLoader(), new Class<?>[] {Target.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("values")) {
                        sizes.add(((double[][]) arguments[0]).length);
                    }
                    return method.invoke(target, arguments);
                });
        Sampling sampling = start(watched, target.mode(new double[3]), Map.of());
        List<Draw> draws = new ArrayList<>();
        while (draws.size() < 640) {
            draws.addAll(sampling.next(32));
        }
        assertThat(draws.stream().map(draw -> draw.statistics()[0]).distinct().count())
                .isGreaterThan(2);
        assertThat(sizes).containsOnly(32);
    }

    /** The linear map's point is often beyond 0.5, where the root seldom is. */
    @Test
    void aFailureOnTheWayToTheRootLosesNoMass() {
        DoubleUnaryOperator model = t -> t > 0.5 ? Double.NaN : t + 4 * t * t * t;
        assertMean(draw(start(product(1, model)), 20_000), t -> t > 0.3 ? 1 : 0, integral(model, t -> t > 0.3 ? 1 : 0));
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
