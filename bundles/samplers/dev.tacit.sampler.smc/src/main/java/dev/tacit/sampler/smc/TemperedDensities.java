package dev.tacit.sampler.smc;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.sampling.ModeMixture;
import dev.tacit.sampling.StudentDensity;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The densities exp(-U) from the start q to the posterior, where U = Q + beta (F - Q) and Q = -ln((2 pi)^(m/2) q). The
 * start is the mixture of the modes' Laplace approximations. It has Student tails, or the last weights could have no
 * variance, and every mode has a fair part in it, in case Laplace's estimate of its mass is wrong.
 */
final class TemperedDensities {
    private final ModeMixture mixture;
    private final boolean gradients;

    TemperedDensities(ModeMixture laplace, boolean gradients) {
        List<Mode> modes = laplace.modes();
        double[] shares = Arrays.stream(laplace.shares())
                .map(share -> (share + 1.0 / modes.size()) / 2)
                .toArray();
        this.mixture =
                ModeMixture.of(modes, shares, new StudentDensity(modes.get(0).theta().length));
        this.gradients = gradients;
    }

    double[] draw(RandomGenerator random) {
        return mixture.draw(random);
    }

    /** Q - F, from a state that holds U at this beta. */
    double logWeight(ChainState state, double beta) {
        return (start(state.theta(), false).value() - state.value()) / beta;
    }

    /** Takes a state from one beta to {@code ratio} times it, with no solve. The target's own states have beta = 1. */
    ChainState tempered(ChainState state, double ratio) {
        Evaluation point = state.point();
        if (point.failed() || ratio == 1) {
            return state;
        }
        Evaluation start = start(point.theta(), gradients);
        Evaluation tempered =
                Evaluation.of(point.theta(), (1 - ratio) * start.value() + ratio * point.value(), point.outputs());
        return new ChainState(
                gradients
                        ? tempered.withGradient(
                                Vectors.plus(Vectors.scaled(1 - ratio, start.gradient()), ratio, point.gradient()))
                        : tempered);
    }

    /** Q. */
    private Evaluation start(double[] theta, boolean withGradient) {
        ModeMixture.Terms terms = mixture.at(theta);
        Evaluation start = Evaluation.of(theta, -terms.logDensity(), new double[0]);
        return withGradient ? start.withGradient(terms.potentialGradient()) : start;
    }
}
