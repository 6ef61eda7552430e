package dev.tacit.sampler.pcn;

import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.SamplerContract;
import java.util.Set;

class PcnSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new PcnSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }
}
