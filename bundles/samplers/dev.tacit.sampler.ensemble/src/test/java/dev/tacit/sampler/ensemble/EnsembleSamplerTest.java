package dev.tacit.sampler.ensemble;

import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.SamplerContract;
import java.util.Set;

class EnsembleSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new EnsembleSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of();
    }

    @Override
    protected int samples() {
        return 100;
    }
}
