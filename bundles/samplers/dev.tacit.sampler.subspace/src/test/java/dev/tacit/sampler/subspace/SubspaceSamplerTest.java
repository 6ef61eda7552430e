package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.SamplerContract;
import java.util.EnumSet;
import java.util.Set;

class SubspaceSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new SubspaceSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return EnumSet.allOf(Claim.class);
    }
}
