package dev.tacit.sampler.smc;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Mode;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.ModeJumps;
import dev.tacit.mcmc.kernel.StudentDensity;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The densities exp(-U) from the start q to the posterior, where U = Q + beta (F - Q) and Q = -ln((2 pi)^(m/2) q). The
 * start is the mixture of the modes' Laplace approximations. It has Student tails, or the last weights could have no
 * variance, and every mode has a fair part in it, in case Laplace's estimate of its mass is wrong.
 */
final class TemperedDensities {
    private final List<Mode> modes;
    private final double[] shares;
    private final double[] logPeaks;
    private final StudentDensity student;
    private final boolean gradients;

    TemperedDensities(ModeJumps basins, boolean gradients) {
        this.modes = basins.modes();
        this.shares = Arrays.stream(basins.shares())
                .map(share -> (share + 1.0 / basins.count()) / 2)
                .toArray();
        this.student = new StudentDensity(modes.get(0).theta().length);
        this.gradients = gradients;
        this.logPeaks = new double[shares.length];
        Arrays.setAll(
                logPeaks,
                i -> Math.log(shares[i])
                        + student.logPeak()
                        + modes.get(i).precision().logDeterminant() / 2);
    }

    double[] draw(RandomGenerator random) {
        return modes.get(Logs.pick(shares, random.nextDouble())).at(student.draw(random));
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
        double[][] whitened = modes.stream().map(mode -> mode.whiten(theta)).toArray(double[][]::new);
        double[] logs = new double[whitened.length];
        Arrays.setAll(logs, i -> logPeaks[i] - student.potential(whitened[i]));
        Evaluation start = Evaluation.of(theta, -Logs.sum(logs), new double[0]);
        if (!withGradient) {
            return start;
        }
        double[] parts = Logs.shares(logs);
        double[] gradient = new double[theta.length];
        for (int i = 0; i < parts.length; i++) {
            Vectors.add(gradient, parts[i], modes.get(i).precision().root(student.gradient(whitened[i])));
        }
        return start.withGradient(gradient);
    }
}
