package dev.tacit.api.inference;

/**
 * One draw. Its weight is exp(-F) / ((2 pi)^(m/2) q), with q the density that it was drawn from, so that the mean weight
 * gives the evidence. Chains use a log weight of 0. A failed point has a log weight of -infinity.
 *
 * @param point where F was not run, as in {@link Sampling.Kind#APPROXIMATE}, it holds no outputs
 * @param negative whether the weight is -exp(logWeight)
 * @param group the chain or replicate, from 0
 * @param statistics what the sampler has to say of this draw, one number for each of its {@link Sampling#statistics}
 */
public record Draw(Evaluation point, double logWeight, boolean negative, int group, double[] statistics) {
    private static final double[] NONE = {};

    /** A draw with no statistics. */
    public Draw(Evaluation point, double logWeight, boolean negative, int group) {
        this(point, logWeight, negative, group, NONE);
    }

    public Draw {
        if (Double.isNaN(logWeight) || logWeight == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException("a log weight cannot be " + logWeight);
        }
    }

    public static Draw weighted(Evaluation point, double logWeight) {
        return new Draw(point, logWeight, false, 0);
    }

    public static Draw ofChain(Evaluation point, int chain) {
        return new Draw(point, 0, false, chain);
    }

    public Draw withStatistics(double... values) {
        return new Draw(point, logWeight, negative, group, values);
    }
}
