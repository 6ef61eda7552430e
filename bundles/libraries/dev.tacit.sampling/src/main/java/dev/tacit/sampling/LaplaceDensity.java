package dev.tacit.sampling;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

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
        Precision precision = withEigenvalues(full, value -> 1 - power + power * value);
        return new Mode(Vectors.scaled(power, precision.solve(full.times(mode.theta()))), mode.objective(), precision);
    }

    /** The same directions, each made wider or narrower. Those that the precision does not list keep the prior's 1. */
    public static Precision withEigenvalues(Precision precision, DoubleUnaryOperator change) {
        double[] values = Arrays.stream(precision.eigenvalues()).map(change).toArray();
        return new Precision(precision.dimension(), values, precision.eigenvectors());
    }

    /** (theta - mu)' H (theta - mu). */
    public static double squaredDistance(Mode mode, double[] theta) {
        double[] z = mode.whiten(theta);
        return Vectors.dot(z, z);
    }
}
