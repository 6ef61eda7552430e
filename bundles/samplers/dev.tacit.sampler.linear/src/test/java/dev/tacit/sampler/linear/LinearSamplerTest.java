package dev.tacit.sampler.linear;

import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.SamplerContract;
import java.util.EnumSet;
import java.util.Set;

class LinearSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new LinearSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return EnumSet.allOf(Claim.class);
    }
}
