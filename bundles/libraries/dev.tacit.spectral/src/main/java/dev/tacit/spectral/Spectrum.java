package dev.tacit.spectral;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Curvature;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A symmetric matrix as eigenpairs, largest first. It is the identity in the directions that they leave out, and need
 * not be definite.
 */
public record Spectrum(int dimension, double[] values, double[][] vectors) {
    /** A curvature below this, in units of the prior's, cannot be told from none. */
    private static final double FLAT = 1e-8;

    /** Decomposes the symmetric part of a matrix. */
    public static Spectrum of(double[][] matrix) {
        int n = matrix.length;
        if (n == 0) {
            return new Spectrum(0, new double[0], new double[0][]);
        }
        DMatrixRMaj symmetric = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                symmetric.set(i, j, (matrix[i][j] + matrix[j][i]) / 2);
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(n, true, true);
        if (!finite(matrix) || !(eigen.decompose(symmetric.copy()) || eigen.decompose(untied(symmetric)))) {
            throw new StopException(
                    "The Hessian has no eigenvalues in floating point. Check the scale of the data's sd.");
        }
        List<Integer> order = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
                .toList();
        return new Spectrum(
                n,
                order.stream().mapToDouble(k -> eigen.getEigenvalue(k).real).toArray(),
                order.stream().map(k -> eigen.getEigenVector(k).data).toArray(double[][]::new));
    }

    /** The QR iteration can stall on hundreds of equal eigenvalues. This parts them, far below what is read of them. */
    private static DMatrixRMaj untied(DMatrixRMaj matrix) {
        double step = 1e-11 * CommonOps_DDRM.elementMaxAbs(matrix) / matrix.numRows;
        for (int i = 0; i < matrix.numRows; i++) {
            matrix.add(i, i, i * step);
        }
        return matrix;
    }

    /** The matrix H within a basis (Rayleigh-Ritz), from H times each of its vectors. */
    public static Spectrum within(Basis basis, List<double[]> images) {
        double[][] vectors = basis.from(0);
        Spectrum small =
                of(images.stream().map(image -> Vectors.times(vectors, image)).toArray(double[][]::new));
        return new Spectrum(
                basis.dimension(),
                small.values,
                Arrays.stream(small.vectors).map(basis::combine).toArray(double[][]::new));
    }

    /**
     * The Hessian at a point that did not fail. I + Q' R^-1 Q is the identity outside the rows of Q, so with few rows
     * the work grows as the square of the dimension and not as its cube.
     */
    public static Spectrum of(Curvature curvature) {
        double[][] hessian = curvature.hessian();
        if (2 * curvature.jacobian().length < hessian.length) {
            Basis rows = new Basis(hessian.length);
            Arrays.stream(curvature.jacobian()).forEach(row -> rows.include(row, 0));
            if (isIdentityOutside(rows, hessian)) {
                return within(
                        rows,
                        Arrays.stream(rows.from(0))
                                .map(row -> Vectors.times(hessian, row))
                                .toList());
            }
        }
        return of(hessian);
    }

    /** The Hessian of a log density is not. One random vector shows it. */
    private static boolean isIdentityOutside(Basis basis, double[][] matrix) {
        double[] probe = basis.outside(Vectors.gaussian(matrix.length, new SplittableRandom(1)));
        double trace = IntStream.range(0, matrix.length)
                .mapToDouble(i -> Math.abs(matrix[i][i]))
                .sum();
        return Vectors.norm(Vectors.plus(Vectors.times(matrix, probe), -1, probe)) <= 1e-11 * trace;
    }

    public static boolean finite(double[][] matrix) {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    public Spectrum inverse() {
        int last = values.length - 1;
        return new Spectrum(
                dimension,
                IntStream.rangeClosed(0, last)
                        .mapToDouble(k -> values[last - k] == 0 ? 0 : 1 / values[last - k])
                        .toArray(),
                IntStream.rangeClosed(0, last).mapToObj(k -> vectors[last - k]).toArray(double[][]::new));
    }

    /** How many eigenvalues {@link #repaired} replaces. */
    public long defects() {
        return Arrays.stream(values).filter(value -> value < FLAT).count();
    }

    /** Where the curvature is not positive, takes its size or the prior's curvature, whichever is larger. */
    public Precision repaired() {
        double[] positive = Arrays.stream(values)
                .map(value -> value < FLAT ? Math.max(-value, 1) : value)
                .toArray();
        return new Precision(dimension, positive, vectors);
    }
}
