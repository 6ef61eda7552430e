package dev.tacit.sampler.ismap;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.Proposal;
import dev.tacit.sampling.LaplaceDensity;
import java.util.random.RandomGenerator;

/** N(mu, H^-1), wherever the chain stands. */
final class IndependenceProposal implements Proposal {
    @Override
    public double[] draw(ChainState from, Mode frame, double step, RandomGenerator random) {
        return frame.at(Vectors.gaussian(from.theta().length, random));
    }

    @Override
    public double logRatio(ChainState from, ChainState to, Mode frame, double step) {
        return (LaplaceDensity.squaredDistance(frame, to.theta()) - LaplaceDensity.squaredDistance(frame, from.theta()))
                / 2;
    }
}
