package dev.tacit.sampler.multilevel;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import org.osgi.service.component.annotations.Component;

/**
 * Every draw is weighted on the coarsest level, and climbs on to level l with a chance p_l. The sum of
 * (w_l f_l - w_(l-1) f_(l-1)) / p_l over the levels reached has the finest level's w f as its mean, for any f of theta and
 * the outputs.
 */
@Component(property = Provider.NAME + "=multilevel")
public final class MultilevelSampler implements Sampler {
    @Override
    public String description() {
        return "The linear map on coarse levels, with random corrections that remove their bias. Far below a fine solve a draw.";
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new MultilevelSampling(job);
    }
}
