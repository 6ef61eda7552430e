package dev.tacit.model.darcy.kernel;

import dev.tacit.dense.Simd;

/**
 * The gradient of linear triangles, in plain Java. Each triangle weighs its two links by (lambda[a] - lambda[b]) (p[a] - p[b]),
 * and each node takes the six triangles about it. A cell has the number of its lower left node here.
 */
public class TriangleGradient {
    private static final boolean VECTORS = Simd.lanes() > 1;

    /** From a node to the one above it. */
    final int width;

    /** A link's conductance along x and along y, for each unit of kappa at a corner of its triangle. */
    final double x;

    final double y;

    /** By node: 1 if its cell is active, and otherwise 0. */
    final double[] active;

    /** The two triangles' terms. Cell n is at {@code width + 1 + n}, so that every node has four cells about it. */
    final double[] lower;

    final double[] upper;

    TriangleGradient(int width, double[] active, double x, double y) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.active = active;
        lower = new double[width + 1 + active.length];
        upper = new double[lower.length];
    }

    /** A lone point is often done with before a vector kernel would be compiled. */
    public static TriangleGradient of(int width, double[] active, double x, double y, int points) {
        return points > 1 && VECTORS
                ? VectorGradient.create(width, active, x, y)
                : new TriangleGradient(width, active, x, y);
    }

    /** Subtracts the derivative of lambda' A(kappa) p by kappa. */
    public final void subtract(double[] lambda, double[] p, double[] gradient) {
        weigh(lambda, p, 0);
        spread(gradient, 0);
    }

    /** Sets the terms of the cells from {@code first} on. */
    void weigh(double[] lambda, double[] p, int first) {
        for (int a = first; a < p.length - width - 1; a++) {
            int c = a + width;
            double south = (lambda[a] - lambda[a + 1]) * (p[a] - p[a + 1]);
            double east = (lambda[a + 1] - lambda[c + 1]) * (p[a + 1] - p[c + 1]);
            double north = (lambda[c] - lambda[c + 1]) * (p[c] - p[c + 1]);
            double west = (lambda[a] - lambda[c]) * (p[a] - p[c]);
            lower[c + 1] = (south * x + east * y) * active[a];
            upper[c + 1] = (north * x + west * y) * active[a];
        }
    }

    /** Subtracts the terms from the nodes from {@code first} on. */
    void spread(double[] gradient, int first) {
        for (int node = first; node < gradient.length; node++) {
            int left = node + width;
            gradient[node] -=
                    (lower[node] + upper[node] + upper[node + 1]) + (lower[left] + lower[left + 1] + upper[left + 1]);
        }
    }
}
