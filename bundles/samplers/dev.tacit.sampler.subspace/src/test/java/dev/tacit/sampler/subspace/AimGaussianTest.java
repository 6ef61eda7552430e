package dev.tacit.sampler.subspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AimGaussianTest {
    private static final int DIMENSION = 40;
    private static final double[] AXIS =
            Vectors.plus(Vectors.scaled(0.6, Vectors.unit(DIMENSION, 0)), 0.8, Vectors.unit(DIMENSION, 1));
    private static final Precision HESSIAN =
            new Precision(DIMENSION, new double[] {25}, new double[][] {Vectors.unit(DIMENSION, 0)});

    /** After whitening the posterior has this mean, and an sd of 1.25 along the axis. Its score is linear, so the fit is exact. */
    private static final double[] MEAN = Vectors.plus(Vectors.unit(DIMENSION, 2), -0.5, AXIS);

    private static AimGaussian fitted() {
        Precision posterior = new Precision(DIMENSION, new double[] {0.64}, new double[][] {AXIS});
        SplittableRandom random = new SplittableRandom(1);
        return AimGaussian.fitted(
                HESSIAN,
                Stream.generate(() -> Vectors.gaussian(DIMENSION, random))
                        .limit(64)
                        .map(e -> new PilotDraw(
                                HESSIAN.inverseRoot(e),
                                e,
                                0,
                                0,
                                HESSIAN.root(posterior.times(Vectors.plus(MEAN, -1, e)))))
                        .toList());
    }

    @Test
    void findsTheMeanOfAGaussianAndItsSdWithAMargin() {
        AimGaussian aims = fitted();
        assertThat(HESSIAN.root(aims.aim(new double[DIMENSION]))).containsExactly(MEAN, within(1e-9));
        assertThat(HESSIAN.root(aims.aim(HESSIAN.inverseRoot(AXIS))))
                .containsExactly(Vectors.plus(MEAN, 1.05 * 1.25, AXIS), within(1e-9));
    }

    @Test
    void givesTheDensityOfTheDrawThatAimsThere() {
        AimGaussian aims = fitted();
        double[] xi = Vectors.gaussian(DIMENSION, new SplittableRandom(2));
        assertThat(aims.logDensity(aims.aim(xi))).isCloseTo(Math.log(5 / (1.05 * 1.25)) - q(xi), within(1e-9));
    }

    private static double q(double[] xi) {
        return Vectors.dot(xi, HESSIAN.times(xi)) / 2;
    }
}
