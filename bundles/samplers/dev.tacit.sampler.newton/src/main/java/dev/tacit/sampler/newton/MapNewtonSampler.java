package dev.tacit.sampler.newton;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Stochastic Newton with the Hessian fixed at the MAP. */
@Component(service = Sampler.class, property = Provider.NAME + "=stochastic-newton-map")
public final class MapNewtonSampler extends NewtonSampler {
    public MapNewtonSampler() {
        super(DerivativeOrder.GRADIENT, new NewtonStep(false));
    }

    @Override
    public String description() {
        return "Stochastic Newton chains, with the Hessian fixed at the MAP.";
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        return Optional.of(new Suitability(Suitability.FALLBACK + 1, "is the best of those installed"));
    }
}
