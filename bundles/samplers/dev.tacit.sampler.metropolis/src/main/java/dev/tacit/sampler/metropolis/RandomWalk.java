package dev.tacit.sampler.metropolis;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.Proposal;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** N(theta, step^2 I). */
final class RandomWalk implements Proposal {
    /** On a Gaussian, 2 / sqrt(trace H) is accepted about 30% of the time. */
    @Override
    public double firstStep(Mode mode) {
        double[] eigenvalues = mode.precision().eigenvalues();
        return 2 / Math.sqrt(Arrays.stream(eigenvalues).sum() + (mode.theta().length - eigenvalues.length));
    }

    @Override
    public double[] draw(ChainState from, Mode frame, double step, RandomGenerator random) {
        return Vectors.plus(from.theta(), step, Vectors.gaussian(from.theta().length, random));
    }

    @Override
    public double logRatio(ChainState from, ChainState to, Mode frame, double step) {
        return 0;
    }
}
