package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StudentDensity;
import java.util.random.RandomGenerator;

/**
 * Preconditioned Crank-Nicolson in the frame's whitened coordinates: z' = sqrt(1 - step^2) z + step s xi. The random
 * scale s makes it reversible for {@link StudentDensity}. Without it, a chain sticks wherever the posterior is the wider.
 */
public final class CrankNicolson implements Proposal {
    private static final double MOST_FULL_STEPS = 0.4;

    public static Kernel kernel() {
        return new MetropolisHastings(new CrankNicolson(), new Kernel.Traits(DerivativeOrder.VALUE, 0.3, 1, true));
    }

    @Override
    public double[] draw(ChainState from, Mode frame, double tuned, RandomGenerator random) {
        double[] z = frame.whiten(from.theta());
        // In few dimensions an occasional full step gets along a curved ridge sooner than many short ones.
        double step = random.nextDouble() < Math.min(MOST_FULL_STEPS, 1.0 / z.length) ? 1 : tuned;
        double scale = new StudentDensity(z.length).scaleGiven(z, random);
        double[] kept = Vectors.scaled(Math.sqrt(1 - step * step), z);
        return frame.at(Vectors.plus(kept, step * scale, Vectors.gaussian(z.length, random)));
    }

    @Override
    public double logRatio(ChainState from, ChainState to, Mode frame, double step) {
        StudentDensity student = new StudentDensity(from.theta().length);
        return student.potential(frame.whiten(to.theta())) - student.potential(frame.whiten(from.theta()));
    }
}
