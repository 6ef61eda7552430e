package dev.tacit.sampler.metropolis;

import static org.assertj.core.api.Assertions.assertThat;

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

class MetropolisSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new MetropolisSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Override
    protected Map<String, ?> settings() {
        return Map.of("warmup", 100);
    }

    @Test
    void tunesToThirtyPercent() {
        Sampling sampling = sampler().start(Problem.curved().job(Map.of(), 1, context()));
        draw(sampling, 8000);
        assertThat(sampling.figures().get("acceptance")).isBetween(0.25, 0.35);
    }

    /** The stiff direction sets the step, so the other would take a million steps to cross. */
    @Test
    void chainsThatHaveNotMixedSaySo() {
        MemoryTarget stiff = MemoryTarget.of(2, new double[] {0}, new double[] {1e-3}, t -> new double[] {t[0]});
        SamplingJob job = new SamplingJob(
                stiff, List.of(stiff.mode(0, 0)), Settings.of(Map.of()), new SeededRandomness(1), context());
        List<Draw> draws = draw(sampler().start(job), 8000);
        DrawAnalysis analysis = DrawAnalysis.of(Sampling.Kind.CHAINS, draws);
        Marginal slow = analysis.describe(
                draws.stream().mapToDouble(draw -> draw.point().theta()[1]).toArray());
        assertThat(slow.rhat()).isGreaterThan(2);
        assertThat(analysis.assess(List.of(slow)).reliable()).contains(false);
    }
}
