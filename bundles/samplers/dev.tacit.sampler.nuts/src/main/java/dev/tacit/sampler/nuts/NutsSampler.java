package dev.tacit.sampler.nuts;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import dev.tacit.mcmc.ChainSampling;
import dev.tacit.mcmc.nuts.NoUTurn;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The No-U-Turn sampler. Its metric starts as the Hessian, and is refitted in warm-up from all chains together. */
@Component(property = Provider.NAME + "=nuts")
public final class NutsSampler implements Sampler {
    private static final Setting<Integer> WARMUP = ChainSampling.warmup(32);
    private static final Setting<Double> ACCEPTANCE = Setting.number("target_acceptance")
            .where("a number above 0 and below 1", value -> value > 0 && value < 1)
            .orElse(NoUTurn.ACCEPTANCE)
            .help("The acceptance that the step size is tuned to. Raise it if trajectories diverge.");
    private static final Setting<Integer> DEPTH = Setting.integer("max_depth", 1, 20)
            .orElse(NoUTurn.DEPTH)
            .help("How often a trajectory may double in length.");

    @Override
    public String description() {
        return "The No-U-Turn sampler, for posteriors far from Gaussian. It needs gradients.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ChainSampling.COUNT, WARMUP, ACCEPTANCE, DEPTH);
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        return Optional.of(
                job.target().hasGradient()
                        ? new Suitability(Suitability.GENERAL, "follows the model's gradients")
                        : new Suitability(Suitability.FALLBACK + 2, "is the best of those installed"));
    }

    @Override
    public Sampling start(SamplingJob job) {
        Settings settings = job.settings();
        return new ChainSampling(job, new NoUTurn(settings.get(ACCEPTANCE), settings.get(DEPTH)), WARMUP);
    }
}
