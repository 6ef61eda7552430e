package dev.tacit.sampler.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MapNewtonSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new MapNewtonSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Test
    void takesTheFullStepAndAlwaysAcceptsOnAGaussian() {
        Sampling sampling = sampler().start(Problem.linear().job(Map.of(), 1, context()));
        draw(sampling, 100);
        assertThat(sampling.figures().get("step")).isEqualTo(1);
        assertThat(sampling.figures().get("acceptance")).isCloseTo(1, within(1e-9));
    }

    @Test
    void dampingCanBeTurnedOff() {
        assertThat(step(true)).isLessThan(1);
        assertThat(step(false)).isEqualTo(1);
    }

    private double step(boolean damping) {
        Sampling sampling = sampler().start(Problem.failing().job(Map.of("damping", damping), 1, context()));
        draw(sampling, 1);
        return sampling.figures().get("step");
    }
}
