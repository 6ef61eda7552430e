package dev.tacit.sampler.newton;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.mcmc.kernel.DerivativeOrder;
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
}
