package dev.tacit.spectral;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Orthonormal vectors, added one at a time. */
public final class Basis {
    /** What is left of a vector below this share of its length is rounding. */
    private static final double ROUNDING = 1e-12;

    private final int dimension;
    private final List<double[]> vectors = new ArrayList<>();

    public Basis(int dimension) {
        this.dimension = dimension;
    }

    public int dimension() {
        return dimension;
    }

    public int size() {
        return vectors.size();
    }

    /** The vectors from this index on. */
    public double[][] from(int index) {
        return vectors.subList(index, size()).toArray(double[][]::new);
    }

    /** The part of v outside the span. The second pass of Gram-Schmidt removes the rounding of the first. */
    public double[] outside(double[] v) {
        double[] rest = v.clone();
        for (int pass = 0; pass < 2; pass++) {
            for (double[] q : vectors) {
                Vectors.add(rest, -Vectors.dot(q, rest), q);
            }
        }
        return rest;
    }

    /** Widens the span to hold v, unless the part of v outside it is no longer than {@code negligible}. */
    public void include(double[] v, double negligible) {
        double[] rest = outside(v);
        double length = Vectors.norm(rest);
        if (size() < dimension && length > Math.max(negligible, ROUNDING * Vectors.norm(v))) {
            vectors.add(Vectors.scaled(1 / length, rest));
        }
    }

    /** The vector with these coordinates. */
    public double[] combine(double[] coordinates) {
        double[] sum = new double[dimension];
        for (int k = 0; k < coordinates.length; k++) {
            Vectors.add(sum, coordinates[k], vectors.get(k));
        }
        return sum;
    }
}
