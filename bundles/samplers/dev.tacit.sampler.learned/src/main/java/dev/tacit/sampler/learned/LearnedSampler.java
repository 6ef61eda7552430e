package dev.tacit.sampler.learned;

import dev.tacit.api.Provider;
import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Sampling;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Suitability;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Implicit sampling whose map is learned from the model's runs. True runs supply the weights. */
@Component(property = Provider.NAME + "=learned")
public final class LearnedSampler implements Sampler {
    /** Up to here learning costs about what a pilot of the linear map would, and sees more. */
    private static final int AT_ONCE = 10;

    private static final int MOST_PARAMETERS = 20;

    /** The runs are kept whole while it learns: 60 MB at most for this many. */
    private static final int MOST_OUTPUTS = 5000;

    /** Where F is rounded more than this, learning never settles, and the verdict fails any draws. */
    private static final double COARSEST_F = 0.01;

    /** Of a map that is well learned. Most of the excess is the warm share of the draws. */
    private static final double USUAL_R = 1.15;

    @Override
    public String description() {
        return "Learns the map from the model's runs over the whole prior, and weights its draws by true runs. For up to about 20 parameters.";
    }

    @Override
    public Optional<Suitability> suitability(SamplingJob job) {
        int m = job.target().dimension();
        if (m > MOST_PARAMETERS
                || job.modes().stream().anyMatch(mode -> Math.ulp(mode.objective()) > COARSEST_F)
                || job.target().earlierRuns().stream().anyMatch(run -> run.outputs().length > MOST_OUTPUTS)) {
            return Optional.empty();
        }
        return Optional.of(
                m <= AT_ONCE
                        ? new Suitability(
                                Suitability.FIRST_CHOICE,
                                "can search the whole prior of " + (m == 1 ? "one parameter" : m + " parameters")
                                        + " in few runs")
                        : new Suitability(Suitability.SPECIAL + 10, "can learn the map for " + m + " parameters"));
    }

    @Override
    public ExpectedSolves expectedSolves(SamplingJob job) {
        return new ExpectedSolves(MapLearner.usualRuns(job.target().dimension()), USUAL_R, Optional.empty());
    }

    @Override
    public Sampling start(SamplingJob job) {
        return new LearnedSampling(job);
    }
}
