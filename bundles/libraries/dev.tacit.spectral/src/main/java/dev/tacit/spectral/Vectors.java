package dev.tacit.spectral;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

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
        return DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
    }
}
