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
        return "Tries the linear map on a pilot, keeps it if its weights are sound, and otherwise moves up.";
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
