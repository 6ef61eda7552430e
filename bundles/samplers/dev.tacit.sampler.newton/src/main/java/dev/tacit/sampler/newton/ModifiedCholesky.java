package dev.tacit.sampler.newton;

import java.util.stream.IntStream;

/**
 * L L' = H + E, with E diagonal (Gill and Murray 1974). A pivot is raised where it is not positive, or where it would let L
 * grow large. E is zero for a Gauss-Newton Hessian, whose pivots are all at least 1.
 */
final class ModifiedCholesky implements Metric {
    /** In units of the prior's precision. It keeps a step in a flat direction within a few prior sds. */
    private static final double LEAST_PIVOT = 0.1;

    private final double[][] lower;

    ModifiedCholesky(double[][] hessian) {
        int size = hessian.length;
        double bound = squaredBound(hessian);
        lower = new double[size][size];
        for (int j = 0; j < size; j++) {
            double largest = 0;
            for (int i = j; i < size; i++) {
                double entry = hessian[i][j];
                for (int k = 0; k < j; k++) {
                    entry -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = entry;
                largest = i > j ? Math.max(largest, Math.abs(entry)) : 0;
            }
            double root = Math.sqrt(Math.max(Math.max(Math.abs(lower[j][j]), largest * largest / bound), LEAST_PIVOT));
            lower[j][j] = root;
            for (int i = j + 1; i < size; i++) {
                lower[i][j] /= root;
            }
        }
    }

    /** The bound on the squares of L below its diagonal, which a positive definite matrix meets unchanged. */
    private static double squaredBound(double[][] hessian) {
        double offDiagonalScale = Math.sqrt(Math.max(1, (double) hessian.length * hessian.length - 1));
        double bound = Double.MIN_NORMAL;
        for (int i = 0; i < hessian.length; i++) {
            for (int j = 0; j <= i; j++) {
                bound = Math.max(bound, Math.abs(hessian[i][j]) / (i == j ? 1 : offDiagonalScale));
            }
        }
        return bound;
    }

    @Override
    public double[] whiten(double[] v) {
        double[] z = new double[v.length];
        for (int i = 0; i < v.length; i++) {
            for (int k = 0; k <= i; k++) {
                z[k] += lower[i][k] * v[i];
            }
        }
        return z;
    }

    @Override
    public double[] colour(double[] z) {
        double[] v = z.clone();
        for (int i = v.length - 1; i >= 0; i--) {
            v[i] /= lower[i][i];
            for (int k = 0; k < i; k++) {
                v[k] -= lower[i][k] * v[i];
            }
        }
        return v;
    }

    @Override
    public double[] solve(double[] v) {
        double[] z = v.clone();
        for (int i = 0; i < z.length; i++) {
            for (int k = 0; k < i; k++) {
                z[i] -= lower[i][k] * z[k];
            }
            z[i] /= lower[i][i];
        }
        return colour(z);
    }

    @Override
    public double logDeterminant() {
        return 2
                * IntStream.range(0, lower.length)
                        .mapToDouble(i -> Math.log(lower[i][i]))
                        .sum();
    }
}
