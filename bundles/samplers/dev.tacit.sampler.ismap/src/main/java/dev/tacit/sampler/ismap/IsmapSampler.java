package dev.tacit.sampler.ismap;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.mcmc.ChainSampling;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.MetropolisHastings;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Independence Metropolis from the Laplace approximation. There is nothing to tune. */
@Component(property = Provider.NAME + "=ismap")
public final class IsmapSampler implements Sampler {
    private static final Setting<Integer> WARMUP = ChainSampling.warmup(20);

    @Override
    public String description() {
        return "Independence Metropolis that proposes from the Laplace approximation.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ChainSampling.COUNT, WARMUP);
    }

    @Override
    public Sampling start(SamplingJob job) {
        // No acceptance is below 0, so the step, which this proposal ignores, stays at 1.
        Kernel.Traits traits = new Kernel.Traits(DerivativeOrder.VALUE, 0, 1, false);
        return new ChainSampling(job, new MetropolisHastings(new IndependenceProposal(), traits), WARMUP);
    }
}
