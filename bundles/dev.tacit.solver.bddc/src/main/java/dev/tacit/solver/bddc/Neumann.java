package dev.tacit.solver.bddc;

import java.util.Arrays;

/**
 * One subdomain that is free on its interface but for its corner values and edge averages. A change of basis u = T v makes
 * those the first unknowns (Li and Widlund, 2006); the others are departures from an edge's average. Eliminating the
 * departures from T' S T solves the constrained problem, and leaves the subdomain's part of the coarse matrix.
 */
final class Neumann {
    private final int[] leaders;
    private final int constraints;

    /** The first rows are the coarse matrix. Row k of the rest is as it stood at its elimination, ending in 1 / pivot. */
    private final double[][] lower;

    Neumann(Subdomain subdomain, double[][] schur) {
        leaders = subdomain.leaders();
        constraints = subdomain.coarse().length;
        int size = leaders.length;
        double[][] half = new double[size][];
        for (int g = 0; g < size; g++) {
            half[g] = toBasis(schur[g]);
        }
        lower = new double[size][];
        double[] column = new double[size];
        for (int g = 0; g < size; g++) {
            for (int h = 0; h < size; h++) {
                column[h] = half[h][g];
            }
            lower[g] = Arrays.copyOf(toBasis(column), g + 1);
        }
        for (int k = size - 1; k >= constraints; k--) {
            lower[k][k] = Breakdown.reciprocal(lower[k][k]);
            Rows.downdate(lower, lower[k][k], lower[k], k);
        }
    }

    /** The coarse matrix at (a, b), for b up to a. */
    double coarse(int a, int b) {
        return lower[a][b];
    }

    /** Eliminates the departures from a residual. The result starts with this subdomain's part of the coarse load. */
    double[] reduce(double[] residual) {
        double[] v = toBasis(residual);
        for (int k = v.length - 1; k >= constraints; k--) {
            Rows.add(v, -v[k] * lower[k][k], lower[k], k);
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

    /** T' r. A leader's column of T is 1 along its edge. Another's is 1 at itself and -1 at the leader. */
    private double[] toBasis(double[] r) {
        double[] v = r.clone();
        for (int k = constraints; k < v.length; k++) {
            v[k] -= r[leaders[k]];
            v[leaders[k]] += r[k];
        }
        return v;
    }
}
