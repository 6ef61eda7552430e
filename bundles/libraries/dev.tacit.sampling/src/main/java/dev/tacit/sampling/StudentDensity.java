package dev.tacit.sampling;

import dev.tacit.math.Vectors;
import java.util.random.RandomGenerator;

/**
 * A Laplace approximation with the tails of Student's t, in whitened coordinates z. With m + 4 degrees of freedom in m
 * dimensions, |z|^2 scatters about twice as much as it does for the Gaussian, so the tails cost the same at any size.
 */
public record StudentDensity(int dimension) implements RadialDensity {
    private int freedom() {
        return dimension + 4;
    }

    @Override
    public double[] draw(RandomGenerator random) {
        double scale = Math.sqrt(freedom() / chiSquare(freedom(), random));
        return Vectors.scaled(scale, Vectors.gaussian(dimension, random));
    }

    /** The t distribution is N(0, s^2 I) with a random s. This draws s given z. */
    public double scaleGiven(double[] z, RandomGenerator random) {
        double chiSquare = chiSquare(freedom() + dimension, random);
        return Math.sqrt((freedom() + Vectors.dot(z, z)) / chiSquare);
    }

    @Override
    public double potential(double[] z) {
        return (freedom() + dimension) / 2.0 * Math.log1p(Vectors.dot(z, z) / freedom());
    }

    @Override
    public double[] gradient(double[] z) {
        return Vectors.scaled((freedom() + dimension) / (freedom() + Vectors.dot(z, z)), z);
    }

    @Override
    public double logPeak() {
        return logGammaOfHalf(freedom() + dimension)
                - logGammaOfHalf(freedom())
                - dimension / 2.0 * Math.log(freedom() / 2.0);
    }

    private static double chiSquare(int freedom, RandomGenerator random) {
        double[] z = Vectors.gaussian(freedom, random);
        return Vectors.dot(z, z);
    }

    private static double logGammaOfHalf(int n) {
        double log = n % 2 == 0 ? 0 : Math.log(Math.PI) / 2;
        for (int k = n - 2; k > 0; k -= 2) {
            log += Math.log(k / 2.0);
        }
        return log;
    }
}
