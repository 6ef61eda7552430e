package dev.tacit.sampler.metropolis;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.mcmc.ChainSampling;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.MetropolisHastings;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Random-walk Metropolis, with its step tuned to 30% acceptance in warm-up and then frozen. */
@Component(property = Provider.NAME + "=metropolis")
public final class MetropolisSampler implements Sampler {
    private static final Setting<Integer> WARMUP = ChainSampling.warmup(500);

    @Override
    public String description() {
        return "Random-walk Metropolis with isotropic steps. A comparator: it makes no use of the Hessian.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ChainSampling.COUNT, WARMUP);
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        return Optional.of(new Suitability(Suitability.FALLBACK, "is the best of those installed"));
    }

    @Override
    public Sampling start(SamplingJob job) {
        Kernel.Traits traits = new Kernel.Traits(DerivativeOrder.VALUE, 0.3, Double.MAX_VALUE, false);
        return new ChainSampling(job, new MetropolisHastings(new RandomWalk(), traits), WARMUP);
    }
}
