package dev.tacit.api.noise;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A misfit as least squares near some predictions: residuals r and a matrix W, where W' r is the misfit's derivative by
 * the predictions, exactly, and W' W stands for its second derivative. For normal noise, W is 1 / sd and r is W times
 * (predictions - readings).
 */
@ConsumerType
public interface Whitening {
    /** r. */
    double[] residuals();

    /** W times a change of the predictions. */
    double[] times(double[] change);

    /** W' times one weight for each residual. */
    double[] transposeTimes(double[] weights);

    /**
     * The change of r between the predictions at which this was made and others, with the weights held. It is W times their
     * difference, unless the noise adds to a function of the predictions, such as their logarithm.
     */
    default double[] between(double[] from, double[] to) {
        double[] change = new double[to.length];
        for (int i = 0; i < change.length; i++) {
            change[i] = to[i] - from[i];
        }
        return times(change);
    }

    /** W = 1 / scale, and r = errors / scale. */
    static Whitening diagonal(double[] errors, double[] scale) {
        return new Whitening() {
            @Override
            public double[] residuals() {
                return times(errors);
            }

            @Override
            public double[] times(double[] change) {
                double[] scaled = new double[scale.length];
                for (int i = 0; i < scaled.length; i++) {
                    scaled[i] = change[i] / scale[i];
                }
                return scaled;
            }

            @Override
            public double[] transposeTimes(double[] weights) {
                return times(weights);
            }
        };
    }
}
