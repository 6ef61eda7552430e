package dev.tacit.sampler.smc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmcSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new SmcSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Override
    protected Map<String, ?> settings() {
        return Map.of("particles", 32);
    }

    @Override
    protected int samples() {
        return 640;
    }

    /**
     * y = theta_2 - theta_1^2 is observed as 0 with sd 0.1. Given theta_1 all is Gaussian, which leaves one integral for
     * the evidence and for the mean of theta_2.
     */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void followsANarrowRidgeWithHonestErrors(boolean adjoint) {
        double mass = 0;
        double mean = 0;
        for (double t = -6; t < 6; t += 0.01) {
            double density = Math.exp(-t * t / 2 - Math.pow(t, 4) / 2.02) * 0.1 / Math.sqrt(2 * Math.PI * 1.01);
            mass += 0.01 * density;
            mean += 0.01 * density * t * t / 1.01;
        }
        Sampling sampling = onRidge(adjoint);
        List<Draw> draws = draw(sampling, 10 * 128);
        DrawAnalysis analysis = DrawAnalysis.of(sampling.kind(), draws);
        Marginal second = analysis.describe(
                draws.stream().mapToDouble(draw -> draw.point().theta()[1]).toArray());
        double error = analysis.logMeanWeightError().orElseThrow();
        assertThat(sampling.figures().get("stages")).isGreaterThan(1);
        assertThat(error).isLessThan(0.1);
        assertThat(analysis.logMeanWeight().orElseThrow()).isCloseTo(Math.log(mass), within(4 * error));
        assertThat(second.mean()).isCloseTo(mean / mass, within(4 * second.mcse()));
        assertThat(sampling.doubts()).isEmpty();
    }

    @Test
    void fromThePriorEvenAGaussianTakesSeveralStages() {
        assertThat(stages(false)).isEqualTo(1);
        assertThat(stages(true)).isGreaterThan(1);
    }

    private double stages(boolean fromPrior) {
        Sampling sampling = sampler().start(Problem.linear().job(Map.of("from_prior", fromPrior), 1, context()));
        draw(sampling, 1);
        return sampling.figures().get("stages");
    }

    private Sampling onRidge(boolean adjoint) {
        MemoryTarget ridge =
                MemoryTarget.of(2, new double[] {0}, new double[] {0.1}, t -> new double[] {t[1] - t[0] * t[0]});
        return sampler()
                .start(new SamplingJob(
                        adjoint ? ridge : ridge.withoutAdjoint(),
                        List.of(ridge.mode(0, 0)),
                        Settings.of(Map.of()),
                        new SeededRandomness(1),
                        context()));
    }
}
