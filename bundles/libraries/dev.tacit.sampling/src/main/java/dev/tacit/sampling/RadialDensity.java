package dev.tacit.sampling;

import dev.tacit.math.Vectors;
import java.util.random.RandomGenerator;

/** A density in whitened coordinates z that depends on |z| alone: the shape of each term of a {@link ModeMixture}. */
public interface RadialDensity {
    double[] draw(RandomGenerator random);

    /** Minus the log density, less its value at the centre. */
    double potential(double[] z);

    /** The gradient of the potential. */
    double[] gradient(double[] z);

    /** The log of the density at the centre, times (2 pi)^(m/2). */
    double logPeak();

    /** N(0, I). */
    record Gaussian(int dimension) implements RadialDensity {
        @Override
        public double[] draw(RandomGenerator random) {
            return Vectors.gaussian(dimension, random);
        }

        @Override
        public double potential(double[] z) {
            return Vectors.dot(z, z) / 2;
        }

        @Override
        public double[] gradient(double[] z) {
            return z;
        }

        @Override
        public double logPeak() {
            return 0;
        }
    }
}
