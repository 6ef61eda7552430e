package org.example.old;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import org.osgi.service.component.annotations.Component;

/** Hands a target and a context of release 1 to the workbench's own NUTS. */
@Component(property = Provider.NAME + "=old-wrapper")
public final class DelegatingSampler implements Sampler {
    @Override
    public String description() {
        return "NUTS on a wrapped target";
    }

    @Override
    public Sampling start(SamplingJob job) {
        Context context = new PrefixingContext(job.context(), "old-wrapper: ");
        CountingTarget target = new CountingTarget(job.target(), count -> context.note("the target is in use"));
        return context.provider(Sampler.class, "nuts")
                .start(new SamplingJob(target, job.modes(), job.settings(), job.randomness(), context));
    }
}
