package dev.tacit.mcmc;

import java.util.random.RandomGenerator;

/** Arithmetic on points. No argument is changed. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double square(double[] a) {
        return dot(a, a);
    }

    /** a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] scaled(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    /** A draw from N(0, I). */
    public static double[] normal(int dimension, RandomGenerator random) {
        double[] z = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            z[i] = random.nextGaussian();
        }
        return z;
    }
}
