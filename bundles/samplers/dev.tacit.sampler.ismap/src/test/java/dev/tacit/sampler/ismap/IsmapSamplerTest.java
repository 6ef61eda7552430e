package dev.tacit.sampler.ismap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class IsmapSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new IsmapSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Test
    void acceptsEveryProposalOnAGaussian() {
        Sampling sampling = sampler().start(Problem.linear().job(Map.of(), 1, context()));
        draw(sampling, 100);
        assertThat(sampling.figures().get("acceptance")).isCloseTo(1, within(1e-9));
    }
}
