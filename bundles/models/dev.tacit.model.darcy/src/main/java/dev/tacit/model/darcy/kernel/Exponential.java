package dev.tacit.model.darcy.kernel;

import static dev.tacit.dense.Fused.plus;

/**
 * exp over an array, good to 1e-13, from sums and products alone. The compiler vectorises those, and they round the same
 * way whether it has or not.
 */
public final class Exponential {
    private static final double RANGE = 32;

    private Exponential() {}

    /** exp(x) = exp(r)^64 with r = x / 64, and Taylor's series to r^13. */
    public static double[] of(double[] x) {
        double[] y = new double[x.length];
        series(x, y);
        raise(y);
        for (int i = 0; i < x.length; i++) {
            if (Math.abs(x[i]) > RANGE) {
                y[i] = StrictMath.exp(x[i]);
            }
        }
        return y;
    }

    private static void series(double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            double r = x[i] * (1.0 / 64);
            double sum = plus(1.0 / 39916800, r, plus(1.0 / 479001600, r, 1.0 / 6227020800L));
            sum = plus(1.0 / 40320, r, plus(1.0 / 362880, r, plus(1.0 / 3628800, r, sum)));
            sum = plus(1.0 / 120, r, plus(1.0 / 720, r, plus(1.0 / 5040, r, sum)));
            sum = plus(1.0 / 2, r, plus(1.0 / 6, r, plus(1.0 / 24, r, sum)));
            y[i] = plus(1, r, plus(1, r, sum));
        }
    }

    private static void raise(double[] y) {
        for (int i = 0; i < y.length; i++) {
            double square = y[i] * y[i];
            double fourth = square * square;
            double eighth = fourth * fourth;
            double sixteenth = eighth * eighth;
            double thirtySecond = sixteenth * sixteenth;
            y[i] = thirtySecond * thirtySecond;
        }
    }
}
