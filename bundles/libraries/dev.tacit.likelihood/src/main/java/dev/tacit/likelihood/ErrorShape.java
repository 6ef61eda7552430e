package dev.tacit.likelihood;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A symmetric distribution of errors z, in units of their scale. */
public interface ErrorShape {
    /** The log density at 0. */
    double logPeak();

    /** {@link #logPeak} less the log density. */
    double penalty(double z);

    /** The sum of the penalties of these errors, each times the factor. */
    default double penalty(double[] errors, double factor) {
        double sum = 0;
        for (double error : errors) {
            sum += penalty(error * factor);
        }
        return sum;
    }

    /** The penalty's derivative. */
    double slope(double z);

    /** What stands for the penalty's second derivative. Above 0. */
    double weight(double z);

    double logCdf(double z);

    /** The derivative of {@link #logCdf}. */
    double hazard(double z);

    /** What stands for the second derivative of -{@link #logCdf}. */
    double limitWeight(double z);

    /** The standard normal number with the same cdf. */
    double score(double z);

    double draw(RandomGenerator random);

    /** Of an error that is z times the scale, in the scale's units. */
    default double logDensity(double z, double scale) {
        return logPeak() - penalty(z) - Math.log(scale);
    }

    /** Each centre, with an error of its scale. */
    default double[] around(double[] centres, double[] scales, RandomGenerator random) {
        double[] readings = new double[scales.length];
        Arrays.setAll(readings, i -> centres[i] + scales[i] * draw(random));
        return readings;
    }
}
