package dev.tacit.sampler.newton;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.Sampler;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import org.osgi.service.component.annotations.Component;

/** Stochastic Newton with the Hessian at each point of the chain. */
@Component(service = Sampler.class, property = Provider.NAME + "=stochastic-newton")
public final class LocalNewtonSampler extends NewtonSampler {
    public LocalNewtonSampler() {
        super(DerivativeOrder.CURVATURE, new NewtonStep(true));
    }

    @Override
    public String description() {
        return "Stochastic Newton chains, with a new Hessian at every step.";
    }
}
