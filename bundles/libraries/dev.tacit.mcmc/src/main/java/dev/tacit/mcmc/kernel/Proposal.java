package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Mode;
import java.util.random.RandomGenerator;

/** Where a Metropolis chain tries to go next. */
public interface Proposal {
    /** The step size from which tuning starts. */
    default double firstStep(Mode mode) {
        return 1;
    }

    double[] draw(ChainState from, Mode frame, double step, RandomGenerator random);

    /** ln q(from | to) - ln q(to | from). Neither point has failed. */
    double logRatio(ChainState from, ChainState to, Mode frame, double step);
}
