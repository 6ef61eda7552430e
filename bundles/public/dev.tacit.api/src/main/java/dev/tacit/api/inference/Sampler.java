package dev.tacit.api.inference;

import dev.tacit.api.Provider;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [sampler] type}. */
@ConsumerType
public interface Sampler extends Provider {
    /** What a sampler may be unable to do without. */
    enum Need {
        /** The minima of F with their Hessians. A run that does not need them spends nothing on finding them. */
        MODES,
        /** {@link Target#hasGradient}. */
        ADJOINT,
        /** {@link Target#hasResiduals}. */
        RESIDUALS
    }

    /**
     * Asked before the search, so the job has no modes yet. Spends no solves. A study that cannot meet a need is refused
     * before any are spent.
     */
    default Set<Need> needs(SamplingJob job) {
        return Set.of(Need.MODES);
    }

    /**
     * Offers the sampler to {@code auto}, for a job that meets its needs. Spends no solves. It may be asked before the
     * search too, of a job with no modes. By default a sampler runs only where a study names it.
     */
    default Optional<Suitability> suitability(SamplingJob job) {
        return Optional.empty();
    }

    /** For the cost that {@code check} states. Asked before the search, so the job has no modes. Spends no solves. */
    default ExpectedSolves expectedSolves(SamplingJob job) {
        return ExpectedSolves.USUAL;
    }

    /** Sets up a run, and spends no solves: those belong in {@link Sampling#next}. */
    Sampling start(SamplingJob job);
}
