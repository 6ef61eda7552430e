package dev.tacit.sampler.ismap;

import dev.tacit.api.inference.Mode;
import dev.tacit.mcmc.Proposal;
import dev.tacit.mcmc.State;
import dev.tacit.mcmc.Vectors;
import java.util.random.RandomGenerator;

/** N(mu, H^-1), wherever the chain stands. */
final class Independence implements Proposal {
    @Override
    public double[] draw(State from, Mode frame, double step, RandomGenerator random) {
        return frame.at(Vectors.normal(from.theta().length, random));
    }

    @Override
    public double logRatio(State from, State to, Mode frame, double step) {
        return (Vectors.square(frame.whiten(to.theta())) - Vectors.square(frame.whiten(from.theta()))) / 2;
    }
}
