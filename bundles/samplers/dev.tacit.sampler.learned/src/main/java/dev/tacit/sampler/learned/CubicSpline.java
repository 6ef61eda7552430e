package dev.tacit.sampler.learned;

import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * s(x) = sum of c_j |x - x_j|^3, plus a polynomial, for several outputs at once. The kernel has no length of its own, so
 * it serves points that crowd in some places and are sparse in others.
 *
 * @param coefficients a row for each centre and then for each monomial, with a column for each output
 */
record CubicSpline(double[][] centres, double[][] coefficients) {
    /** Points evaluated side by side. Their arrays stay in the first-level cache. */
    private static final int BLOCK = 128;

    /** The equations for some centres, factored once for any values. */
    static final class Equations {
        private final double[][] centres;
        private final int size;
        private final PivotedLu factors;

        /** @param nugget added to the diagonal, so that s passes near noisy values and not through them */
        Equations(double[][] centres, double nugget) {
            int n = centres.length;
            int m = centres[0].length;
            int quadratic = (m + 1) * (m + 2) / 2;
            this.centres = centres;
            this.size = n + (n >= 2 * quadratic ? quadratic : m + 1);
            double[][] matrix = new double[size][size];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < i; j++) {
                    double square = squaredDistance(centres[i], centres[j]);
                    matrix[i][j] = square * Math.sqrt(square);
                    matrix[j][i] = matrix[i][j];
                }
                matrix[i][i] = nugget;
                double[] terms = monomials(centres[i], size - n);
                for (int t = 0; t < terms.length; t++) {
                    matrix[i][n + t] = terms[t];
                    matrix[n + t][i] = terms[t];
                }
            }
            factors = new PivotedLu(matrix);
        }

        CubicSpline through(double[][] values) {
            double[][] right = Arrays.copyOf(values, size);
            Arrays.fill(right, values.length, size, new double[values[0].length]);
            return new CubicSpline(centres, factors.solve(right));
        }

        /** (A^-1)_ii. Had centre i been left out, s would miss its value by c_i over this (Rippa 1999). */
        double[] inverseDiagonal(int[] indices) {
            double[][] units = new double[size][indices.length];
            for (int v = 0; v < indices.length; v++) {
                units[indices[v]][v] = 1;
            }
            double[][] columns = factors.solve(units);
            return IntStream.range(0, indices.length)
                    .mapToDouble(v -> columns[indices[v]][v])
                    .toArray();
        }
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    /** The squared distance to the n-th nearest of the others. */
    static double nearest(double[] point, double[][] others, int n) {
        double[] least = new double[n];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (double[] other : others) {
            double square = squaredDistance(point, other);
            if (square < least[n - 1]) {
                least[n - 1] = square;
                Arrays.sort(least);
            }
        }
        return least[n - 1];
    }

    /** A row of outputs for each point, whatever the other points are. */
    double[][] at(double[][] points) {
        double[][] values = new double[points.length][];
        for (int from = 0; from < points.length; from += BLOCK) {
            double[][] block = Arrays.copyOfRange(points, from, Math.min(points.length, from + BLOCK));
            System.arraycopy(Vectors.transposed(kernelSums(Vectors.transposed(block))), 0, values, from, block.length);
        }
        for (int i = 0; i < points.length; i++) {
            double[] terms = monomials(points[i], coefficients.length - centres.length);
            for (int t = 0; t < terms.length; t++) {
                Vectors.add(values[i], terms[t], coefficients[centres.length + t]);
            }
        }
        return values;
    }

    /** Each loop runs over the points, so that it has no sum across its iterations and is vectorised. */
    private double[][] kernelSums(double[][] coordinates) {
        double[] kernel = new double[coordinates[0].length];
        double[][] sums = new double[coefficients[0].length][kernel.length];
        for (int j = 0; j < centres.length; j++) {
            Arrays.fill(kernel, 0);
            for (int k = 0; k < coordinates.length; k++) {
                addSquares(kernel, coordinates[k], centres[j][k]);
            }
            for (int i = 0; i < kernel.length; i++) {
                kernel[i] *= Math.sqrt(kernel[i]);
            }
            for (int output = 0; output < sums.length; output++) {
                Vectors.add(sums[output], coefficients[j][output], kernel);
            }
        }
        return sums;
    }

    private static void addSquares(double[] sums, double[] coordinate, double centre) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (coordinate[i] - centre) * (coordinate[i] - centre);
        }
    }

    /** The first of 1, each x_k, and each x_k x_l. */
    static double[] monomials(double[] x, int count) {
        double[] terms = new double[count];
        terms[0] = 1;
        System.arraycopy(x, 0, terms, 1, x.length);
        for (int k = 0, t = x.length + 1; t < count; k++) {
            for (int l = 0; l <= k; l++) {
                terms[t++] = x[k] * x[l];
            }
        }
        return terms;
    }
}
