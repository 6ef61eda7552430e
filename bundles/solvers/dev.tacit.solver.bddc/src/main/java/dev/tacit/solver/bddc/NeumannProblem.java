package dev.tacit.solver.bddc;

import java.util.Arrays;

/**
 * One subdomain that is free on its interface but for its corner values and edge averages. A change of basis u = T v makes
 * those the first unknowns (Li and Widlund, 2006); the others are departures from an edge's average. Eliminating the
 * departures from T' S T solves the constrained problem, and leaves the subdomain's part of the coarse matrix.
 */
final class NeumannProblem {
    private final int[] leaders;
    private final int constraints;

    /** The first rows are the coarse matrix. Row k of the rest is as it stood at its elimination, ending in 1 / pivot. */
    private final double[][] lower;

    NeumannProblem(Subdomain subdomain) {
        leaders = subdomain.leaders();
        constraints = subdomain.coarse().length;
        lower = new double[leaders.length][];
        Arrays.setAll(lower, g -> new double[g + 1]);
    }

    /** Replaces all that it holds with the values for this Schur complement. */
    void setUp(double[][] schur) {
        int size = leaders.length;
        double[] row = new double[size];
        for (int g = 0; g < size; g++) {
            // Row g of T' S, by the rule of toBasis.
            System.arraycopy(schur[g], 0, row, 0, size);
            if (g >= constraints) {
                RowLoops.add(row, -1, schur[leaders[g]], size);
            }
            for (int k = constraints; k < size && g < constraints; k++) {
                if (leaders[k] == g) {
                    RowLoops.add(row, 1, schur[k], size);
                }
            }
            System.arraycopy(toBasis(row), 0, lower[g], 0, g + 1);
        }
        for (int k = size - 1; k >= constraints; k--) {
            lower[k][k] = Breakdown.reciprocal(lower[k][k]);
            RowLoops.downdate(lower, lower[k][k], lower[k], k);
        }
    }

    /** The coarse matrix at (a, b), for b up to a. */
    double coarse(int a, int b) {
        return lower[a][b];
    }

    /** Eliminates the departures from a residual, in place. It then starts with its part of the coarse load. */
    double[] reduce(double[] residual) {
        double[] v = toBasis(residual);
        for (int k = v.length - 1; k >= constraints; k--) {
            RowLoops.add(v, -v[k] * lower[k][k], lower[k], k);
        }
        return v;
    }

    /** The values on the interface, from what {@link #reduce} gave and the coarse solution. */
    double[] complete(double[] reduced, double[] coarse) {
        double[] v = Arrays.copyOf(coarse, reduced.length);
        for (int k = constraints; k < v.length; k++) {
            double[] row = lower[k];
            double sum = reduced[k];
            for (int j = 0; j < k; j++) {
                sum -= row[j] * v[j];
            }
            v[k] = sum * row[k];
        }
        double[] u = v.clone();
        for (int k = constraints; k < v.length; k++) {
            u[k] += v[leaders[k]];
            u[leaders[k]] -= v[k];
        }
        return u;
    }

    /** T' v, in place. A leader's column of T is 1 along its edge. Another's is 1 at itself and -1 at the leader. */
    private double[] toBasis(double[] v) {
        double[] leading = Arrays.copyOf(v, constraints);
        for (int k = constraints; k < v.length; k++) {
            v[leaders[k]] += v[k];
            v[k] -= leading[leaders[k]];
        }
        return v;
    }
}
