package dev.tacit.sampler.auto;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.util.List;
import java.util.Optional;

/**
 * In release 1, a plug-in took one of auto's choices over by taking its name. Such a plug-in cannot say what it suits, so
 * it is still offered as the sampler of that name was.
 */
final class ReleaseOneNames {
    private static final List<String> FALLBACKS = List.of("metropolis", "stochastic-newton-map", "nuts", "pcn", "smc");
    private static final int FEW_PARAMETERS = 20;

    private ReleaseOneNames() {}

    static Optional<Suitability> suitability(String name, Sampler sampler, SamplingJob job) {
        if (!FALLBACKS.contains(name) || declaresItself(sampler)) {
            return Optional.empty();
        }
        int score = Suitability.FALLBACK + FALLBACKS.indexOf(name);
        if (name.equals(job.target().hasGradient() ? "nuts" : "pcn")) {
            score = Suitability.GENERAL;
        } else if (name.equals("smc") && job.modes().size() > 1 && job.target().dimension() <= FEW_PARAMETERS) {
            score = Suitability.SPECIAL;
        }
        return Optional.of(new Suitability(score, "is the best of those installed"));
    }

    private static boolean declaresItself(Sampler sampler) {
        try {
            return sampler.getClass()
                            .getMethod("suitability", SamplingJob.class)
                            .getDeclaringClass()
                    != Sampler.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
