package dev.tacit.sampler.random;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.maps.Deviates;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** theta = mu + lambda xi, with lambda solving F - phi = q. */
@Component(property = Provider.NAME + "=random")
public final class RandomSampler implements Sampler {
    @Override
    public String description() {
        return "Implicit sampling with the random map, which solves for each draw along a ray. About six solves a draw.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Deviates.QMC);
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new RandomMap(job);
    }
}
