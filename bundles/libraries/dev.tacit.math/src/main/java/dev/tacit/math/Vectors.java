package dev.tacit.math;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** a + factor b, as a new vector. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, b);
        return sum;
    }

    /** Adds factor b to a. */
    public static void add(double[] a, double factor, double[] b) {
        for (int i = 0; i < a.length; i++) {
            a[i] += factor * b[i];
        }
    }

    /** factor a, with no negative zero in it. */
    public static double[] scaled(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    public static double[] unit(int dimension, int index) {
        double[] unit = new double[dimension];
        unit[index] = 1;
        return unit;
    }

    /** The matrix times v. */
    public static double[] times(double[][] rows, double[] v) {
        return Arrays.stream(rows).mapToDouble(row -> dot(row, v)).toArray();
    }

    /** Standard normal components. */
    public static double[] gaussian(int dimension, RandomGenerator random) {
        double[] draw = new double[dimension];
        Arrays.setAll(draw, i -> random.nextGaussian());
        return draw;
    }

    /** a + step e_k. */
    public static double[] nudged(double[] a, int k, double step) {
        double[] moved = a.clone();
        moved[k] += step;
        return moved;
    }

    public static double[][] identity(int size) {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            rows[i][i] = 1;
        }
        return rows;
    }

    public static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }

    /** (A + A') / 2. */
    public static double[][] symmetrized(double[][] rows) {
        double[][] mean = transposed(rows);
        Arrays.setAll(mean, i -> scaled(0.5, plus(mean[i], 1, rows[i])));
        return mean;
    }

    /** The sum of weights[i] rows[i]. */
    public static double[] combined(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += weights[i] * rows[i][j];
            }
        }
        return sum;
    }

    /** Entry k of each row. */
    public static double[] column(double[][] rows, int k) {
        double[] column = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            column[i] = rows[i][k];
        }
        return column;
    }
}
