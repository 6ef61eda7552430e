package dev.tacit.prior.kl;

import dev.tacit.api.model.Field;
import dev.tacit.dense.Matrix;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sums products of functions of x and of y at a field's points. Coefficient (b, a) goes with Y[b] X[a]. */
interface Synthesis {

    /** The start plus the sum, as a new field. */
    double[] plus(double[] start, Matrix coefficients);

    /** The transpose of the sum. */
    Matrix project(double[] weights);

    /** {@code inX} and {@code inY} count the functions of x and of y, in whole groups of {@link Matrix#GROUP}. */
    static Synthesis of(Field field, IntFunction<double[]> x, IntFunction<double[]> y, int inX, int inY) {
        int width = field.lattice().map(lattice -> lattice.x().length).orElse(0);
        if (width == 0) {
            return new Scattered(table(field.size(), x), table(field.size(), y), inX, inY);
        }
        int height = field.size() / width;
        Matrix atX = Matrix.of(table(width, x), inX);
        Matrix atY = Matrix.of(table(height, j -> y.apply(j * width)), inY);
        Matrix turned = atY.transposed();
        return new OnLattice(atX, atY, atX.transposed(), Matrix.of(table(inY, turned::row), Matrix.padded(height)));
    }

    private static double[][] table(int points, IntFunction<double[]> values) {
        return IntStream.range(0, points).mapToObj(values).toArray(double[][]::new);
    }

    /**
     * Y C X', one direction at a time, so that a point costs about the square root of the number of modes. X and Y have a
     * row for each line of the lattice. The order of the sums is that of stored runs.
     */
    record OnLattice(Matrix x, Matrix y, Matrix xTransposed, Matrix yTransposed) implements Synthesis {
        @Override
        public double[] plus(double[] start, Matrix coefficients) {
            return y.timesInFours(coefficients, new double[y.rows() * x.columns()])
                    .timesInFours(xTransposed, start)
                    .entries();
        }

        @Override
        public Matrix project(double[] weights) {
            return yTransposed
                    .timesInFours(new Matrix(y.rows(), x.rows(), weights), new double[y.columns() * x.rows()])
                    .times(x);
        }
    }

    /** The tables have a row for each point. */
    record Scattered(double[][] x, double[][] y, int inX, int inY) implements Synthesis {
        @Override
        public double[] plus(double[] start, Matrix coefficients) {
            double[] field = start.clone();
            double[] entries = coefficients.entries();
            for (int point = 0; point < field.length; point++) {
                for (int a = 0; a < x[point].length; a++) {
                    for (int b = 0; b < y[point].length; b++) {
                        field[point] += entries[b * inX + a] * x[point][a] * y[point][b];
                    }
                }
            }
            return field;
        }

        @Override
        public Matrix project(double[] weights) {
            double[] entries = new double[inY * inX];
            for (int point = 0; point < weights.length; point++) {
                for (int a = 0; a < x[point].length; a++) {
                    for (int b = 0; b < y[point].length; b++) {
                        entries[b * inX + a] += weights[point] * x[point][a] * y[point][b];
                    }
                }
            }
            return new Matrix(inY, inX, entries);
        }
    }
}
