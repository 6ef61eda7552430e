package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.LaplaceDensity;
import dev.tacit.sampling.ModeMixture;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The modes that may hold mass, and the moves between them. Before each move a chain at theta takes mode i as its home
 * with a probability r_i(theta), and then uses that mode's tuning. The pair has the density exp(-F) r_i, so a move must
 * also pass a test on r_i, and theta alone keeps the posterior.
 */
public final class ModeJumps {
    private static final double SHARPNESS = 4;

    private final ModeMixture mixture;
    private final List<Mode> modes;

    public ModeJumps(List<Mode> found) {
        mixture = ModeMixture.significant(found);
        modes = mixture.modes();
    }

    public List<Mode> modes() {
        return modes;
    }

    public int count() {
        return modes.size();
    }

    /** Each mode's share of the mass, by Laplace's estimate. */
    public double[] shares() {
        return mixture.shares();
    }

    /** The r_i. They fall as a power of distance, so they do not wall apart minima that share one cloud of mass. */
    public double[] claims(double[] theta) {
        if (count() == 1) {
            return new double[] {1};
        }
        return Logs.shares(modes.stream()
                .mapToDouble(mode -> -SHARPNESS * Math.log(theta.length + LaplaceDensity.squaredDistance(mode, theta)))
                .toArray());
    }

    /** The mode with the strongest claim. */
    public int nearest(double[] theta) {
        double[] claims = claims(theta);
        int nearest = 0;
        for (int i = 1; i < claims.length; i++) {
            nearest = claims[i] > claims[nearest] ? i : nearest;
        }
        return nearest;
    }

    /** Tries the same whitened place at another mode, or its mirror image, since twin modes are often skewed apart. */
    public Move jump(ChainState from, int home, RandomGenerator random) {
        int away = (home + 1 + random.nextInt(count() - 1)) % count();
        Mode here = modes.get(home);
        Mode there = modes.get(away);
        double[] to = there.at(Vectors.scaled(random.nextBoolean() ? 1 : -1, here.whiten(from.theta())));
        double logJacobian =
                (here.precision().logDeterminant() - there.precision().logDeterminant()) / 2;
        double logRatio = logJacobian + Math.log(claims(to)[away] / claims(from.theta())[home]);
        return new AcceptanceTest(from, to, reached -> logRatio, random.nextDouble());
    }
}
