package dev.tacit.optimizer.bfgs;

import dev.tacit.api.inference.Optimum;
import dev.tacit.math.Vectors;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Residuals r_i = s_i (g(a_i . theta) - g(a_i . mu)) + e_i with g(t) = (exp(bend t) - 1) / bend, built so that the
 * gradient of F vanishes at a known mu: mu = -Q' e.
 */
final class Planted {
    final double[] mu;
    private final double[][] rows;
    private final double[] offsets;
    private final double[] scales;
    private final double bend;

    /** A {@code bend} of 0 is a linear model. The scales s_i fall from {@code scale} to about 1. */
    Planted(long seed, int dimension, int observations, double scale, double bend) {
        RandomGenerator random = new SplittableRandom(seed);
        this.bend = bend;
        mu = new double[dimension];
        rows = new double[observations][];
        scales = new double[observations];
        offsets = new double[observations];
        double[] shares = Vectors.scaled(1 / Math.sqrt(observations), Vectors.gaussian(observations, random));
        for (int i = 0; i < observations; i++) {
            double[] row = Vectors.gaussian(dimension, random);
            rows[i] = Vectors.scaled(1 / Vectors.norm(row), row);
            scales[i] = Math.pow(scale, 1 - (double) i / observations);
            Vectors.add(mu, shares[i], rows[i]);
        }
        for (int i = 0; i < observations; i++) {
            offsets[i] = -shares[i] / slope(i, mu);
        }
    }

    private double curve(int i, double[] theta) {
        double t = Vectors.dot(rows[i], theta);
        return scales[i] * (bend == 0 ? t : Math.expm1(bend * t) / bend);
    }

    private double slope(int i, double[] theta) {
        return scales[i] * Math.exp(bend * Vectors.dot(rows[i], theta));
    }

    double[] residuals(double[] theta) {
        return IntStream.range(0, rows.length)
                .mapToDouble(i -> curve(i, theta) - curve(i, mu) + offsets[i])
                .toArray();
    }

    double[][] jacobian(double[] theta) {
        return IntStream.range(0, rows.length)
                .mapToObj(i -> Vectors.scaled(slope(i, theta), rows[i]))
                .toArray(double[][]::new);
    }

    Residuals target() {
        return new Residuals(mu.length, this::residuals, this::jacobian);
    }

    /** The distance from mu, in the posterior sds of the Gauss-Newton Hessian there. */
    double error(Optimum optimum) {
        double[] offset = Vectors.plus(optimum.point().theta(), -1, mu);
        return Math.hypot(Vectors.norm(offset), Vectors.norm(Vectors.times(jacobian(mu), offset)));
    }
}
