package dev.tacit.noise.normal;

import dev.tacit.api.model.Parameter;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Independent normal noise of sd s sd_i. The factor s is 1, or else unknown with s^2 ~ InverseGamma(a, a) and integrated
 * out.
 */
record NormalNoise(double[] values, double[] stated, boolean estimated) implements Noise {
    /** Nearly flat in ln s from 0.1 upward. */
    private static final double A = 0.01;

    /** S / 2, or (a + k/2) ln(1 + S / 2a), with S the sum of squared residuals over sd. */
    @Override
    public double misfit(double[] predictions) {
        double half = squares(predictions) / 2;
        return estimated ? shape() * StrictMath.log1p(half / A) : half;
    }

    @Override
    public double logNormaliser() {
        double sum = 0;
        for (double each : stated) {
            sum -= Math.log(2 * Math.PI) / 2 + Math.log(each);
        }
        return estimated ? sum + LogGamma.value(shape()) - LogGamma.value(A) - values.length / 2.0 * Math.log(A) : sum;
    }

    @Override
    public Whitening whitening(double[] predictions) {
        return Whitening.diagonal(Vectors.plus(predictions, -1, values), sd(predictions));
    }

    @Override
    public double[] sd(double[] predictions) {
        return estimated ? Vectors.scaled(estimate(predictions)[0], stated) : stated;
    }

    /** At the stated level. */
    @Override
    public double[] simulate(double[] predictions, RandomGenerator random) {
        double[] readings = new double[stated.length];
        Arrays.setAll(readings, i -> predictions[i] + stated[i] * random.nextGaussian());
        return readings;
    }

    @Override
    public boolean isDiagonal() {
        return true;
    }

    @Override
    public List<Parameter> parameters() {
        return estimated ? List.of(Parameter.scalar("noise_factor", "")) : List.of();
    }

    /** The s whose 1 / s^2 is the conditional mean. */
    @Override
    public double[] estimate(double[] predictions) {
        return estimated ? new double[] {Math.sqrt((A + squares(predictions) / 2) / shape())} : new double[0];
    }

    /** s^2 ~ InverseGamma(a + k/2, a + S/2). */
    @Override
    public double[] draw(double[] predictions, RandomGenerator random) {
        if (!estimated) {
            return new double[0];
        }
        double gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape(), 1)
                .sample();
        return new double[] {Math.sqrt((A + squares(predictions) / 2) / gamma)};
    }

    private double shape() {
        return A + values.length / 2.0;
    }

    private double squares(double[] predictions) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double residual = (predictions[i] - values[i]) / stated[i];
            sum += residual * residual;
        }
        return sum;
    }
}
