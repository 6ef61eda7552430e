package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Precision;
import dev.tacit.dense.Matrix;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** The eigenvectors V of the Hessian along which the map is solved, with their eigenvalues 1 + s^2. There is at least one. */
record InformedDirections(double[][] vectors, double[] curvatures, Matrix rows, Matrix columns) {
    /** The sum of s^2 that may be left to the linear map. On the rough and tight references, 0.1 gave no lower R. */
    private static final double LEFT_OUT = 0.5;

    /** In sds of the widest direction. Searches end within about 0.01. */
    private static final double SAME_ROOT = 0.2;

    InformedDirections(double[][] vectors, double[] curvatures) {
        this(
                vectors,
                curvatures,
                Matrix.of(vectors, vectors[0].length),
                Matrix.of(vectors, vectors[0].length).transposed());
    }

    /** @param cut the least s to keep. Without one, the weakest directions are left out while together they say little */
    static InformedDirections of(Precision hessian, Optional<Double> cut) {
        double[] values = hessian.eigenvalues();
        if (values.length == 0) {
            return new InformedDirections(new double[][] {Vectors.unit(hessian.dimension(), 0)}, new double[] {1});
        }
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -values[k]))
                .mapToInt(k -> k)
                .toArray();
        int rank = order.length;
        double leftOut = 0;
        while (rank > 1) {
            double square = Math.max(0, values[order[rank - 1]] - 1);
            leftOut += square;
            if (cut.isPresent() ? Math.sqrt(square) >= cut.get() : leftOut > LEFT_OUT) {
                break;
            }
            rank--;
        }
        return new InformedDirections(
                Arrays.stream(order, 0, rank)
                        .mapToObj(k -> hessian.eigenvectors()[k])
                        .toArray(double[][]::new),
                Arrays.stream(order, 0, rank).mapToDouble(k -> values[k]).toArray());
    }

    /** V' offset. */
    double[] coordinates(double[] offset) {
        return new Matrix(1, offset.length, offset).times(columns).entries();
    }

    /** V coordinates. */
    double[] offset(double[] coordinates) {
        return new Matrix(1, coordinates.length, coordinates).times(rows).entries();
    }

    /** a' V' H V b, for two sets of coordinates. */
    private double inner(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += curvatures[j] * a[j] * b[j];
        }
        return sum;
    }

    /** In sds of the Laplace approximation. */
    double length(double[] coordinates) {
        return Math.sqrt(inner(coordinates, coordinates));
    }

    /** Whether two roots of one aim are the same, given how far short of it a search may stop. */
    boolean coincide(double[] theta, double[] other) {
        return Vectors.norm(Vectors.plus(theta, -1, other)) < SAME_ROOT / Math.sqrt(curvatures[curvatures.length - 1]);
    }
}
