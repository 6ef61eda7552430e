package dev.tacit.sampler.pcn;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.mcmc.ChainSampling;
import dev.tacit.mcmc.kernel.CrankNicolson;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Crank-Nicolson chains about the Laplace approximation, which warm-up refits as far as its draws allow. */
@Component(property = Provider.NAME + "=pcn")
public final class PcnSampler implements Sampler {
    private static final Setting<Integer> WARMUP = ChainSampling.warmup(200);

    @Override
    public String description() {
        return "Hessian-preconditioned Crank-Nicolson chains. They need no gradient.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ChainSampling.COUNT, WARMUP);
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        return Optional.of(
                job.target().hasGradient()
                        ? new Suitability(Suitability.FALLBACK + 3, "is the best of those installed")
                        : new Suitability(Suitability.GENERAL, "needs no gradients"));
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new ChainSampling(job, CrankNicolson.kernel(), WARMUP);
    }
}
