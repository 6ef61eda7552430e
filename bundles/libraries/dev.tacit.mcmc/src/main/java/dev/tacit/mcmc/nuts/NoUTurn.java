package dev.tacit.mcmc.nuts;

import dev.tacit.api.inference.Mode;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Kernel;
import dev.tacit.mcmc.kernel.Move;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The No-U-Turn kernel (Hoffman and Gelman 2014), with multinomial sampling along the trajectory (Betancourt 2017). The
 * frame's precision is the mass matrix.
 *
 * @param depth how often a trajectory may double
 */
public record NoUTurn(double acceptance, int depth) implements Kernel {
    public static final double ACCEPTANCE = 0.85;
    public static final int DEPTH = 10;

    /** Leapfrog is stable on a whitened Gaussian up to a step of 2. */
    private static final double LONGEST_STEP = 1.5;

    /** The time, in sds, that takes a trajectory across a Gaussian: about half a period. */
    private static final double CROSSING = 3;

    @Override
    public Traits traits() {
        return new Traits(DerivativeOrder.GRADIENT, acceptance, LONGEST_STEP, true);
    }

    @Override
    public List<String> statistics() {
        return Trajectory.STATISTICS;
    }

    @Override
    public double firstStep(Mode mode) {
        return Math.pow(mode.theta().length, -0.25);
    }

    @Override
    public Move begin(ChainState from, Mode frame, double step, double width, RandomGenerator random) {
        // The many narrow directions turn a trajectory back long before it has crossed the widest one.
        double doublings = Math.log(Math.max(1, CROSSING * width / step)) / Math.log(2);
        int shallowest = (int) Math.min(depth, doublings + random.nextDouble());
        return new Trajectory(from.point(), frame.precision(), step, shallowest, depth, random);
    }

    @Override
    public Move resume(DataInput in, Mode frame) throws IOException {
        return new Trajectory(in, frame.precision(), depth);
    }
}
