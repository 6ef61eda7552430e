package dev.tacit.sampler.auto;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** The linear map where a pilot shows its weights to be sound, and the sampler that says it suits best where not. */
@Component(property = Provider.NAME + "=auto")
public final class AutoSampler implements Sampler {
    @Override
    public String description() {
        return "Learns the map where the parameters are few. Otherwise keeps the linear map if a pilot finds it sound, or moves up.";
    }

    @Override
    public Set<Need> needs(SamplingJob job) {
        return SamplerOffer.firstChoice(job).isPresent() ? Set.of() : Set.of(Need.MODES);
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new AutoSampling(job);
    }
}
