package dev.tacit.prior.kl;

import dev.tacit.api.model.Field;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sums products of functions of x and of y at a field's points. Coefficient a rows + b goes with X[a] Y[b]. */
interface Synthesis {

    /** Adds the sum to the field. */
    void add(double[] coefficients, double[] field);

    /** The transpose of {@link #add}. */
    double[] project(double[] weights);

    /** {@code columns} and {@code rows} count the functions of x and of y, in whole groups of {@link ArrayLoops}. */
    static Synthesis of(Field field, IntFunction<double[]> x, IntFunction<double[]> y, int columns, int rows) {
        int width = field.lattice().map(lattice -> lattice.x().length).orElse(0);
        if (width == 0) {
            return new Scattered(table(field.size(), x), table(field.size(), y), columns, rows);
        }
        double[][] alongY = table(field.size() / width, j -> y.apply(j * width));
        return new OnLattice(transposed(table(width, x), columns), transposed(alongY, rows), alongY.length);
    }

    private static double[][] table(int points, IntFunction<double[]> values) {
        return IntStream.range(0, points).mapToObj(values).toArray(double[][]::new);
    }

    /** One row for each function. The rows that fill the last group hold 0. */
    private static double[][] transposed(double[][] table, int functions) {
        double[][] rows = new double[functions][table.length];
        for (int point = 0; point < table.length; point++) {
            for (int f = 0; f < table[point].length; f++) {
                rows[f][point] = table[point][f];
            }
        }
        return rows;
    }

    /** One direction at a time, so that a point costs about the square root of the number of modes. */
    record OnLattice(double[][] x, double[][] y, int height) implements Synthesis {
        @Override
        public void add(double[] coefficients, double[] field) {
            double[][] profiles = new double[x.length][height];
            for (int a = 0; a < x.length; a++) {
                for (int b = 0; b < y.length; b += ArrayLoops.GROUP) {
                    ArrayLoops.add(profiles[a], coefficients, a * y.length + b, y, b);
                }
            }
            int width = x[0].length;
            double[] row = new double[width];
            double[] weights = new double[x.length];
            for (int j = 0; j < height; j++) {
                for (int a = 0; a < x.length; a++) {
                    weights[a] = profiles[a][j];
                }
                System.arraycopy(field, j * width, row, 0, width);
                for (int a = 0; a < x.length; a += ArrayLoops.GROUP) {
                    ArrayLoops.add(row, weights, a, x, a);
                }
                System.arraycopy(row, 0, field, j * width, width);
            }
        }

        @Override
        public double[] project(double[] weights) {
            int width = x[0].length;
            double[][] profiles = new double[y.length][width];
            double[][] group = new double[ArrayLoops.GROUP][width];
            double[] values = new double[ArrayLoops.GROUP];
            for (int j = 0; j < height; j += ArrayLoops.GROUP) {
                int count = Math.min(ArrayLoops.GROUP, height - j);
                for (int n = 0; n < count; n++) {
                    System.arraycopy(weights, (j + n) * width, group[n], 0, width);
                }
                Arrays.fill(values, 0);
                for (int b = 0; b < y.length; b++) {
                    System.arraycopy(y[b], j, values, 0, count);
                    ArrayLoops.add(profiles[b], values, 0, group, 0);
                }
            }
            double[] coefficients = new double[x.length * y.length];
            for (int a = 0; a < x.length; a++) {
                for (int b = 0; b < y.length; b++) {
                    coefficients[a * y.length + b] = ArrayLoops.dot(x[a], profiles[b]);
                }
            }
            return coefficients;
        }
    }

    /** The tables have a row for each point. */
    record Scattered(double[][] x, double[][] y, int columns, int rows) implements Synthesis {
        @Override
        public void add(double[] coefficients, double[] field) {
            for (int point = 0; point < field.length; point++) {
                for (int a = 0; a < x[point].length; a++) {
                    for (int b = 0; b < y[point].length; b++) {
                        field[point] += coefficients[a * rows + b] * x[point][a] * y[point][b];
                    }
                }
            }
        }

        @Override
        public double[] project(double[] weights) {
            double[] coefficients = new double[columns * rows];
            for (int point = 0; point < weights.length; point++) {
                for (int a = 0; a < x[point].length; a++) {
                    for (int b = 0; b < y[point].length; b++) {
                        coefficients[a * rows + b] += weights[point] * x[point][a] * y[point][b];
                    }
                }
            }
            return coefficients;
        }
    }
}
