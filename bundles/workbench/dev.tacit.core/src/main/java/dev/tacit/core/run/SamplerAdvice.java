package dev.tacit.core.run;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which sampler to try when one has failed: the best offer of those that are installed and can serve the study. */
final class SamplerAdvice {
    private SamplerAdvice() {}

    /**
     * A clause such as: try the sampler "smc".
     *
     * @param failed the names of the sampler, and of any that it handed the work to
     */
    static String instead(List<String> failed, SamplingJob job) {
        return job.context().names(Sampler.class).stream()
                .filter(name -> !failed.contains(name))
                .flatMap(name -> offer(name, job).map(offer -> Map.entry(name, offer.score())).stream())
                .max(Map.Entry.comparingByValue())
                .map(best -> "try the sampler \"" + best.getKey() + "\"")
                .orElse("install another sampler");
    }

    private static Optional<Suitability> offer(String name, SamplingJob job) {
        try {
            return job.context()
                    .peek(Sampler.class, name)
                    .filter(sampler ->
                            SamplerNeeds.unmet(sampler.needs(job), job.target()).isEmpty())
                    .flatMap(sampler -> sampler.suitability(job));
        } catch (RuntimeException | LinkageError e) {
            // A broken sampler that the run does not use is no advice, and must not cost the run its summary.
            return Optional.empty();
        }
    }
}
