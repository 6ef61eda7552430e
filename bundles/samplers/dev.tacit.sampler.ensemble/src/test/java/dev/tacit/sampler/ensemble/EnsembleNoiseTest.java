package dev.tacit.sampler.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Readings.Bound;
import dev.tacit.likelihood.IndependentNoise;
import dev.tacit.likelihood.NormalShape;
import dev.tacit.math.Vectors;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Noise that is not plainly normal, and warnings in runs that end early. */
class EnsembleNoiseTest {
    private static final int BUDGET = 320;

    private final MemoryContext context = new MemoryContext();

    private Sampling start(int m, Forward model, Readings readings) {
        Noise noise = new IndependentNoise(new NormalShape(), readings);
        Target plain =
                MemoryTarget.of(m, readings.values(), readings.sd(), model).withoutAdjoint();
        List<Target.Label> labels = readings.bounds().stream()
                .map(bound -> new Target.Label(
                        "well", "", bound != Bound.EXACT, !noise.parameters().isEmpty()))
                .toList();
        Target target = (Target) Proxy.newProxyInstance(
                Target.class.getClassLoader(),
                new Class<?>[] {Target.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "solvesLeft" -> BUDGET - plain.solves();
                    case "labels" -> labels;
                    case "whitening" -> noise.whitening((double[]) arguments[0]);
                    default -> method.invoke(plain, arguments);
                });
        return new EnsembleSampler()
                .start(new SamplingJob(target, List.of(), Settings.of(Map.of()), new SeededRandomness(1), context));
    }

    private static Readings readings(double[] values, double sd) {
        double[] sds = new double[values.length];
        Arrays.fill(sds, sd);
        return Readings.of(MemoryTable.ofSize(values.length), values, sds);
    }

    private static double[] first(Sampling sampling) {
        return SamplerContract.draw(sampling, 1000).stream()
                .mapToDouble(draw -> draw.point().theta()[0])
                .toArray();
    }

    private double[] below(double limit) {
        return first(start(
                30,
                theta -> new double[] {theta[0]},
                readings(new double[] {limit}, 0.01).withBounds(List.of(Bound.BELOW))));
    }

    @Test
    void keepsToALimitThatTheTypicalMemberMeets() {
        double[] draws = below(0.6);

        // The normal cut off at 0.6 has the mean -phi(0.6) / Phi(0.6) and the sd 0.72.
        assertThat(Arrays.stream(draws).max().orElseThrow()).isLessThan(0.6 + 3 * 0.01);
        assertThat(Arrays.stream(draws).average().orElseThrow())
                .isCloseTo(-0.3332 / 0.7257, within(3 * 0.72 / Math.sqrt(draws.length)));
        assertThat(context.warnings()).singleElement().asString().endsWith("because they break a limit.");
    }

    @Test
    void namesALimitThatTheAnswerPressesAgainst() {
        below(-1);

        assertThat(context.warnings())
                .filteredOn(warning -> warning.contains("limit of reading well"))
                .hasSize(1);
    }

    /** Each of so many parameters is read twice, as 0.1 and -0.1. */
    private Sampling pairs(int m, int read) {
        double[] values = IntStream.range(0, 2 * read)
                .mapToDouble(i -> i % 2 == 0 ? 0.1 : -0.1)
                .toArray();
        Forward model = theta ->
                IntStream.range(0, values.length).mapToDouble(i -> theta[i / 2]).toArray();
        return start(m, model, readings(values, 0.01).withSdGuessed(true));
    }

    @Test
    void anEstimatedLevelAllowsForTheReadingsThatTheFitUses() {
        double[] draws = first(pairs(20, 20));

        // Regression's s^2 = 40 x 0.1^2 / (40 - 20), and a mean of two has half that. Dividing by 40 would give 0.071.
        // The prior takes 0.5% off, and the members' sd has a sampling error of 1 / sqrt(128).
        assertThat(Math.sqrt(Vectors.dot(draws, draws) / draws.length))
                .isCloseTo(0.1, within(2.5 * 0.1 / Math.sqrt(128)));
        assertThat(context.warnings()).isEmpty();
    }

    private static Forward dense(int readings, int m) {
        RandomGenerator random = new SplittableRandom(3);
        double[][] rows = Stream.generate(() -> Vectors.scaled(1 / Math.sqrt(m), Vectors.gaussian(m, random)))
                .limit(readings)
                .toArray(double[][]::new);
        return theta -> Vectors.times(rows, theta);
    }

    @Test
    void namesALevelThatIsStillFalling() {
        Forward model = dense(60, 20);
        double[] exact = model.outputs(Vectors.gaussian(20, new SplittableRandom(5)));
        first(start(20, model, readings(exact, 1e-12).withSdGuessed(true)));

        assertThat(context.warnings()).anyMatch(warning -> warning.contains("level was still falling"));
    }

    @Test
    void namesACollapseBeforeTheFirstDraw() {
        SamplerContract.draw(start(200, dense(100, 200), readings(new double[100], 0.1)), 1);

        assertThat(context.warnings()).anyMatch(warning -> warning.contains("near collapse"));
    }

    @Test
    void namesAResponseWithNoSlopeOnceAndBeforeTheLastMember() {
        Sampling sampling = start(30, theta -> new double[] {theta[0] * theta[0]}, readings(new double[] {2}, 0.1));
        for (int drawn = 0; drawn < 30; ) {
            drawn += sampling.next(1).size();
        }
        assertThat(context.warnings()).anyMatch(warning -> warning.contains("cannot follow the model"));
        first(sampling);
        assertThat(context.warnings())
                .filteredOn(warning -> warning.contains("cannot follow the model"))
                .hasSize(1);
    }
}
