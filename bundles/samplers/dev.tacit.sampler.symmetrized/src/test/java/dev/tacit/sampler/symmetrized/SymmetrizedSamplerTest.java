package dev.tacit.sampler.symmetrized;

import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.SamplerContract;
import java.util.EnumSet;
import java.util.Set;

class SymmetrizedSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new SymmetrizedSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return EnumSet.allOf(Claim.class);
    }
}
