package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.SamplerContract;
import java.util.Set;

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
}
