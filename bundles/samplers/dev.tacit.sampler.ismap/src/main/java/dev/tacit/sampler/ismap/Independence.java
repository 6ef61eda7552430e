package dev.tacit.sampler.ismap;

import dev.tacit.api.inference.Mode;
import dev.tacit.mcmc.Laplace;
import dev.tacit.mcmc.Proposal;
import dev.tacit.mcmc.State;
import dev.tacit.spectral.Vectors;
import java.util.random.RandomGenerator;

/** N(mu, H^-1), wherever the chain stands. */
final class Independence implements Proposal {
    @Override
    public double[] draw(State from, Mode frame, double step, RandomGenerator random) {
        return frame.at(Vectors.gaussian(from.theta().length, random));
    }

    @Override
    public double logRatio(State from, State to, Mode frame, double step) {
        return (Laplace.squaredDistance(frame, to.theta()) - Laplace.squaredDistance(frame, from.theta())) / 2;
    }
}
