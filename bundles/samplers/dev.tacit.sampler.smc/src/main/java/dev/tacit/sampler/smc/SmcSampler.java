package dev.tacit.sampler.smc;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.mcmc.kernel.CrankNicolson;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.nuts.NoUTurn;
import dev.tacit.sampling.ModeMixture;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Sequential Monte Carlo. Particles move by No-U-Turn steps where the model has an adjoint, and by pCN where not. */
@Component(property = Provider.NAME + "=smc")
public final class SmcSampler implements Sampler {
    /** Up to here particles cost little more than chains, and they weigh modes without having to cross between them. */
    private static final int FEW_PARAMETERS = 20;

    private static final Setting<Integer> PARTICLES = Setting.integer("particles", 16, 100_000)
            .orElse(128)
            .help("The size of each population. Errors come from the scatter between populations, so draw many.");

    private static final Setting<Boolean> FROM_PRIOR = Setting.flag("from_prior")
            .orElse(false)
            .help("Start from the prior, however well the Laplace approximation does. It takes more stages.");

    @Override
    public String description() {
        return "Sequential Monte Carlo from the Laplace approximation to the posterior. It gives the evidence.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PARTICLES, FROM_PRIOR);
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        int modes = job.modes().isEmpty()
                ? 0
                : ModeMixture.significant(job.modes()).modes().size();
        return Optional.of(
                modes > 1 && job.target().dimension() <= FEW_PARAMETERS
                        ? new Suitability(Suitability.SPECIAL, "weighs the " + modes + " modes and gives the evidence")
                        : new Suitability(Suitability.FALLBACK + 4, "is the best of those installed"));
    }

    @Override
    public Sampling start(SamplingJob job) {
        Kernel kernel =
                job.target().hasGradient() ? new NoUTurn(NoUTurn.ACCEPTANCE, NoUTurn.DEPTH) : CrankNicolson.kernel();
        return new ParticleSampling(
                job, kernel, job.settings().get(PARTICLES), job.settings().get(FROM_PRIOR));
    }
}
