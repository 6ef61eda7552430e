package dev.tacit.sampler.subspace;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Bends the linear map's draws onto a thin, curved posterior, by one equation for each direction that the data inform. */
@Component(property = Provider.NAME + "=subspace")
public final class SubspaceSampler implements Sampler {
    /** With no more, a bent posterior is better left to samplers that also find what a fold hides. */
    private static final int FEW_PARAMETERS = 20;

    private static final Setting<Double> CUT = Setting.positive("cut")
            .optional()
            .help(
                    "The least singular value of the whitened Jacobian whose direction is solved for. Chosen if left out.");

    @Override
    public String description() {
        return "Implicit sampling that solves one equation for each direction that the data inform. For many parameters and precise readings.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(CUT);
    }

    @Override
    public Set<Need> needs(SamplingJob job) {
        return Set.of(Need.MODES, Need.RESIDUALS);
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        return job.target().hasGradient() && job.target().dimension() > FEW_PARAMETERS
                ? Optional.of(new Suitability(Suitability.GENERAL + 10, "bends its draws to fit the readings"))
                : Optional.empty();
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new SubspaceSampling(job, job.settings().find(CUT));
    }
}
