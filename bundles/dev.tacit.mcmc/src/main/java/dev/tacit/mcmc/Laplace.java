package dev.tacit.mcmc;

import dev.tacit.api.inference.Mode;
import dev.tacit.spectral.Vectors;

/** The Gaussian N(mu, H^-1) of a mode. */
public final class Laplace {
    private Laplace() {}

    /** (theta - mu)' H (theta - mu). */
    public static double squaredDistance(Mode mode, double[] theta) {
        double[] z = mode.whiten(theta);
        return Vectors.dot(z, z);
    }

    /** The log of the density times (2 pi)^(m/2). */
    public static double logDensity(Mode mode, double[] theta) {
        return (mode.precision().logDeterminant() - squaredDistance(mode, theta)) / 2;
    }
}
