package org.example.samplers;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Offers itself to {@code auto} where there are one or two parameters. */
@Component(property = Provider.NAME + "=from-prior")
public final class PriorSampler implements Sampler {
    @Override
    public String description() {
        return "Weighted draws from the prior";
    }

    @Override
    public Set<Need> needs(SamplingJob job) {
        return Set.of();
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        return job.target().dimension() <= 2
                ? Optional.of(new Suitability(Suitability.FIRST_CHOICE, "covers the whole of a small prior"))
                : Optional.empty();
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new PriorSampling(job);
    }
}
