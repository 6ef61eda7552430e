package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import java.util.Arrays;

/** The Gaussian N(mu, H^-1) of a mode. */
public final class LaplaceDensity {
    private LaplaceDensity() {}

    /** N(0, I). */
    public static Mode prior(int dimension) {
        return new Mode(new double[dimension], 0, new Precision(dimension, new double[0], new double[0][]));
    }

    /** The approximation had the likelihood been raised to this power, which is the prior at 0. */
    public static Mode tempered(Mode mode, double power) {
        Precision full = mode.precision();
        double[] values = Arrays.stream(full.eigenvalues())
                .map(value -> 1 - power + power * value)
                .toArray();
        Precision precision = new Precision(full.dimension(), values, full.eigenvectors());
        return new Mode(Vectors.scaled(power, precision.solve(full.times(mode.theta()))), mode.objective(), precision);
    }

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
