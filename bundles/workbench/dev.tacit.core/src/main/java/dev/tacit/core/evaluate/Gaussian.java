package dev.tacit.core.evaluate;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;

/**
 * Independent normal noise of sd s sd_i. The factor s is 1, or else unknown with s^2 ~ InverseGamma(a, a) and integrated
 * out, which leaves theta as it is and spares the samplers a funnel.
 */
public record Gaussian(double[] values, double[] sd, boolean estimated) implements Likelihood {
    /** Nearly flat in ln s from 0.1 upward. */
    private static final double A = 0.01;

    @Override
    public int size() {
        return values.length;
    }

    /** S / 2, or (a + k/2) ln(1 + S / 2a), with S the sum of squared residuals over sd. */
    @Override
    public double misfit(double[] outputs) {
        double half = squares(outputs) / 2;
        return estimated ? shape() * StrictMath.log1p(half / A) : half;
    }

    @Override
    public double[] slope(double[] outputs) {
        double[] residuals = new double[outputs.length];
        for (int i = 0; i < values.length; i++) {
            residuals[i] = outputs[i] - values[i];
        }
        return weigh(outputs, residuals);
    }

    @Override
    public double[] weigh(double[] outputs, double[] change) {
        double factor = factor(outputs);
        double[] weighed = new double[change.length];
        for (int i = 0; i < values.length; i++) {
            double noise = factor * sd[i];
            weighed[i] = change[i] / noise / noise;
        }
        return weighed;
    }

    @Override
    public double logNormaliser() {
        double sum = 0;
        for (double each : sd) {
            sum -= Math.log(2 * Math.PI) / 2 + Math.log(each);
        }
        return estimated ? sum + LogGamma.value(shape()) - LogGamma.value(A) - size() / 2.0 * Math.log(A) : sum;
    }

    /** The s that these outputs suggest: 1 / s^2 is its conditional mean. */
    public double factor(double[] outputs) {
        return estimated ? Math.sqrt((A + squares(outputs) / 2) / shape()) : 1;
    }

    /** s given the outputs: s^2 ~ InverseGamma(a + k/2, a + S/2). */
    public double drawFactor(double[] outputs, RandomGenerator random) {
        double gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, shape(), 1)
                .sample();
        return Math.sqrt((A + squares(outputs) / 2) / gamma);
    }

    private double shape() {
        return A + size() / 2.0;
    }

    private double squares(double[] outputs) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            double residual = (outputs[i] - values[i]) / sd[i];
            sum += residual * residual;
        }
        return sum;
    }
}
