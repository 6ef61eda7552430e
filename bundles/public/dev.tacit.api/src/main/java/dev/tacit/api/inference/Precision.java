package dev.tacit.api.inference;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A positive definite Hessian H, held as eigenpairs. H is the identity, which is the prior's precision, in every
 * direction that the pairs leave out, so one form serves full and low rank.
 */
public final class Precision {
    private final int dimension;
    private final double[] eigenvalues;
    private final double[][] eigenvectors;
    private final double[] roots;
    private final double[] inverseRoots;
    private final double[] inverses;

    /** Row k of {@code eigenvectors} belongs to eigenvalue k. The rows are orthonormal. */
    public Precision(int dimension, double[] eigenvalues, double[][] eigenvectors) {
        if (eigenvalues.length != eigenvectors.length || eigenvalues.length > dimension) {
            throw new IllegalArgumentException("eigenvalues and eigenvectors do not pair up");
        }
        for (int k = 0; k < eigenvalues.length; k++) {
            if (!(eigenvalues[k] > 0 && Double.isFinite(eigenvalues[k])) || eigenvectors[k].length != dimension) {
                throw new IllegalArgumentException("eigenpair " + k + " is not that of a positive definite matrix");
            }
        }
        this.dimension = dimension;
        this.eigenvalues = eigenvalues;
        this.eigenvectors = eigenvectors;
        this.roots = spectrum(Math::sqrt);
        this.inverseRoots = spectrum(value -> 1 / Math.sqrt(value));
        this.inverses = spectrum(value -> 1 / value);
    }

    public int dimension() {
        return dimension;
    }

    public double[] eigenvalues() {
        return eigenvalues;
    }

    public double[][] eigenvectors() {
        return eigenvectors;
    }

    /** H v. */
    public double[] times(double[] v) {
        return apply(eigenvalues, v);
    }

    /** H^-1 v. */
    public double[] solve(double[] v) {
        return apply(inverses, v);
    }

    /** H^(1/2) v, with the symmetric root. */
    public double[] root(double[] v) {
        return apply(roots, v);
    }

    /** H^(-1/2) v, which takes N(0, I) to N(0, H^-1). The symmetric root does not depend on the eigensolver. */
    public double[] inverseRoot(double[] v) {
        return apply(inverseRoots, v);
    }

    public double logDeterminant() {
        double sum = 0;
        for (double value : eigenvalues) {
            sum += Math.log(value);
        }
        return sum;
    }

    /** The square roots of the diagonal of H^-1. */
    public double[] standardDeviations() {
        double[] sd = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            double variance = rest();
            for (int k = 0; k < eigenvalues.length; k++) {
                variance += (inverses[k] - rest()) * eigenvectors[k][i] * eigenvectors[k][i];
            }
            sd[i] = Math.sqrt(Math.max(variance, 0));
        }
        return sd;
    }

    /** At full rank the identity is left out, because adding and removing it would cost digits. */
    private double rest() {
        return eigenvalues.length == dimension ? 0 : 1;
    }

    private double[] spectrum(DoubleUnaryOperator f) {
        return Arrays.stream(eigenvalues).map(f).toArray();
    }

    /** f(H) v = v + sum (f(lambda) - 1) (e . v) e. */
    private double[] apply(double[] spectrum, double[] v) {
        double[] result = rest() == 0 ? new double[dimension] : v.clone();
        for (int k = 0; k < spectrum.length; k++) {
            double[] e = eigenvectors[k];
            double along = 0;
            for (int i = 0; i < dimension; i++) {
                along += e[i] * v[i];
            }
            along *= spectrum[k] - rest();
            for (int i = 0; i < dimension; i++) {
                result[i] += along * e[i];
            }
        }
        return result;
    }
}
