package dev.tacit.sampler.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.testkit.Forward;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new RandomSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return EnumSet.allOf(Claim.class);
    }

    private Sampling start(Target target, Mode... modes) {
        return sampler()
                .start(new SamplingJob(
                        target, List.of(modes), Settings.of(Map.of()), new SeededRandomness(1), context()));
    }

    private static MemoryTarget target(int dimension, double observed, double sd, Forward forward) {
        return MemoryTarget.of(dimension, new double[] {observed}, new double[] {sd}, forward);
    }

    private static void assertMean(List<Draw> draws, ToDoubleFunction<double[]> of, double expected) {
        Marginal found = DrawAnalysis.of(Sampling.Kind.WEIGHTED, draws)
                .describe(draws.stream()
                        .map(draw -> draw.point().theta())
                        .mapToDouble(of)
                        .toArray());
        assertThat(found.mean()).isCloseTo(expected, within(4 * found.mcse()));
    }

    /** The mean of f under the density exp(logDensity) on an interval, by the midpoint rule. */
    private static double mean(DoubleUnaryOperator f, DoubleUnaryOperator logDensity, double from, double to) {
        double[] x = IntStream.range(0, 4000)
                .mapToDouble(i -> from + (to - from) * (i + 0.5) / 4000)
                .toArray();
        return Arrays.stream(x)
                        .map(t -> f.applyAsDouble(t) * Math.exp(logDensity.applyAsDouble(t)))
                        .sum()
                / Arrays.stream(x)
                        .map(t -> Math.exp(logDensity.applyAsDouble(t)))
                        .sum();
    }

    @Test
    void theContractFailsATwinWithoutTheJacobian() {
        SamplerContract twin = new RandomSamplerTest() {
            @Override
            protected Sampler sampler() {
                return new WithoutJacobian();
            }
        };
        assertThatThrownBy(() -> twin.assertRecovers(Problem.curved()))
                .hasMessageContaining("mean of theta1")
                .hasMessageContaining("but should be");
    }

    @Test
    void theJacobianHasTheRightPowerInSevenDimensions() {
        ToDoubleFunction<double[]> square =
                t -> Arrays.stream(t).map(x -> x * x).sum();
        MemoryTarget target = target(7, 0, 3, t -> new double[] {square.applyAsDouble(t)});
        double expected = mean(r -> r * r, r -> 6 * Math.log(r) - r * r / 2 - Math.pow(r, 4) / 18, 0, 8);
        assertMean(start(target, target.mode(new double[7])).next(4000), square, expected);
    }

    @Test
    void anInexactModeLeavesNoPocketUnsampled() {
        MemoryTarget target = target(1, 0, 1, t -> t.clone());
        Mode off = new Mode(new double[] {0.2}, 0.04, target.mode(0).precision());
        List<Draw> draws = start(target, off).next(4000);
        assertMean(draws, t -> t[0], 0);
        assertMean(draws, t -> t[0] * t[0], 0.5);
    }

    @Test
    void overlappingModesAreSharedOutExactly() {
        MemoryTarget target = target(1, 1, 0.5, t -> new double[] {t[0] * t[0]});
        Sampling sampling = start(target, target.mode(1), target.mode(-1));
        double expected = mean(Math::abs, x -> -x * x / 2 - 2 * Math.pow(x * x - 1, 2), -5, 5);
        assertMean(sampling.next(8000), t -> Math.abs(t[0]), expected);
    }

    @Test
    void aModelThatPrintsFiveDigitsCostsLittleMore() {
        MemoryTarget exact = target(1, 1, 0.5, t -> new double[] {Math.exp(t[0] / 2)});
        Forward rounded = new Forward() {
            @Override
            public double[] outputs(double[] t) {
                return new double[] {Math.rint(Math.exp(t[0] / 2) * 1e4) / 1e4};
            }

            @Override
            public double[][] jacobian(double[] t) {
                return new double[][] {{Math.exp(t[0] / 2) / 2}};
            }
        };
        MemoryTarget target = target(1, 1, 0.5, rounded).withoutAdjoint();
        Sampling sampling = start(target, exact.mode(0));
        double expected = mean(x -> x, x -> -x * x / 2 - 2 * Math.pow(Math.exp(x / 2) - 1, 2), -7, 7);
        assertMean(sampling.next(4000), t -> t[0], expected);
        assertThat(target.solves()).isLessThan(8 * 4000);
        assertThat(sampling.doubts()).isEmpty();
    }

    @Test
    void raysThatFallAreCountedAndDoubted() {
        MemoryTarget target = target(1, 1, 0.5, t -> new double[] {t[0] * t[0]});
        Sampling sampling = start(target, target.mode(1));
        sampling.next(2000);
        assertThat(sampling.figures().get("falling_rays")).isPositive();
        assertThat(sampling.doubts()).singleElement().asString().contains("does not rise");
    }

    @Test
    void aCurvedPosteriorTakesFewSolvesAndRaisesNoDoubt() {
        for (Problem problem : List.of(Problem.curved(), Problem.curved().withoutAdjoint())) {
            Sampling sampling = start(problem.target(), problem.modes().get(0));
            sampling.next(2000);
            assertThat(problem.target().solves()).isLessThan(8 * 2000);
            assertThat(sampling.figures().get("falling_rays")).isZero();
        }
    }
}
