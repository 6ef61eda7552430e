package dev.tacit.sampler.newton;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.Proposal;
import java.util.random.RandomGenerator;

/**
 * N(theta - (1 - sqrt(1 - step^2)) H^-1 grad F, step^2 H^-1). A step of 1 is the stochastic Newton proposal, and a shorter
 * one damps it. Every step is always accepted on a Gaussian.
 *
 * @param local whether H is taken where the chain stands, and not at the MAP
 */
record NewtonStep(boolean local) implements Proposal {
    @Override
    public double[] draw(ChainState from, Mode frame, double step, RandomGenerator random) {
        Metric metric = metric(from, frame);
        double[] noise = metric.colour(Vectors.gaussian(from.theta().length, random));
        return Vectors.plus(centre(from, metric, step), step, noise);
    }

    @Override
    public double logRatio(ChainState from, ChainState to, Mode frame, double step) {
        return logDensity(to, from, frame, step) - logDensity(from, to, frame, step);
    }

    private double logDensity(ChainState from, ChainState to, Mode frame, double step) {
        Metric metric = metric(from, frame);
        double[] z = metric.whiten(Vectors.plus(to.theta(), -1, centre(from, metric, step)));
        return (metric.logDeterminant() - Vectors.dot(z, z) / (step * step)) / 2;
    }

    private static double[] centre(ChainState from, Metric metric, double step) {
        return Vectors.plus(
                from.theta(),
                Math.sqrt(1 - step * step) - 1,
                metric.solve(from.point().gradient()));
    }

    private Metric metric(ChainState state, Mode frame) {
        return local ? new ModifiedCholesky(state.hessian()) : new Metric.Fixed(frame.precision());
    }
}
