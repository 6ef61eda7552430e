package dev.tacit.sampler.learned;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.Settings;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTarget;
import dev.tacit.testkit.SamplerContract;
import dev.tacit.testkit.SeededRandomness;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LearnedSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new LearnedSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Override
    protected int samples() {
        return 500;
    }

    /** Once the map is learned, the model changes so that every weight is exp(12.5) times what the map expects. */
    private static Sampling shocked(MemoryContext context) {
        double[] shift = {0};
        MemoryTarget target =
                MemoryTarget.of(1, new double[] {0, 0}, new double[] {0.1, 1}, t -> new double[] {t[0], 5 - shift[0]});
        Sampling sampling = new LearnedSampler()
                .start(new SamplingJob(
                        target, List.of(target.mode(0)), Settings.of(Map.of()), new SeededRandomness(1), context));
        while (sampling.next(200).isEmpty()) {
            assertThat(sampling.finished()).isFalse();
        }
        assertThat(sampling.doubts()).isEmpty();
        shift[0] = 5;
        assertThat(sampling.next(200)).hasSize(1);
        return sampling;
    }

    @Test
    void aShockEndsTheRunAndTheAdviceNamesOnlyWhatIsInstalled() {
        Sampling alone = shocked(new MemoryContext());
        Sampling withParticles = shocked(new MemoryContext().with(Sampler.class, "smc", sampler()));

        assertThat(alone.finished()).isTrue();
        assertThat(alone.doubts())
                .singleElement()
                .asString()
                .contains("narrow the priors")
                .doesNotContain("smc");
        assertThat(withParticles.doubts()).singleElement().asString().contains("smc");
    }
}
