package dev.tacit.sampler.auto;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** The linear map where a pilot shows its weights to be sound, and the sampler that says it suits best where not. */
@Component(property = Provider.NAME + "=auto")
public final class AutoSampler implements Sampler {
    @Override
    public String description() {
        return "Learns the map where the parameters are few. Otherwise keeps the linear map if a pilot finds it sound, or moves up.";
    }

    @Override
    public Set<Need> needs(SamplingJob job) {
        return SamplerOffer.firstChoice(job).isPresent() ? Set.of() : Set.of(Need.MODES);
    }

    /** Those of its first choice, or else of the linear map, as only a pilot can tell whether that will be kept. */
    @Override
    public ExpectedSolves expectedSolves(SamplingJob job) {
        // Most samplers make an offer only once there are modes, so the prior stands in for them.
        int m = job.target().dimension();
        Mode prior = new Mode(new double[m], 0, new Precision(m, new double[0], new double[0][]));
        SamplingJob searched =
                new SamplingJob(job.target(), List.of(prior), job.settings(), job.randomness(), job.context());
        String name = SamplerOffer.firstChoice(job)
                .or(() -> SamplerOffer.firstChoice(searched))
                .map(SamplerOffer::name)
                .orElse("linear");
        return job.context()
                .peek(Sampler.class, name)
                .map(sampler -> sampler.expectedSolves(job))
                .map(its -> new ExpectedSolves(its.preparation(), its.perEffectiveDraw(), Optional.of(name)))
                .orElse(ExpectedSolves.USUAL);
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new AutoSampling(job);
    }
}
