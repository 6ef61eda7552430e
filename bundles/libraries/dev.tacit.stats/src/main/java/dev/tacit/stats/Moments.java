package dev.tacit.stats;

/** Weighted moments and the range, over the draws whose weight is not zero. The mean is NaN where there are none. */
record Moments(double least, double greatest, double mean, double sd, double skewness, double excessKurtosis) {
    /** The weights sum to 1. */
    static Moments of(double[] values, double[] weights) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] != 0) {
                double value = values[i];
                least = value < least ? value : least;
                greatest = value > greatest ? value : greatest;
                sum += weights[i] * value;
            }
        }
        return about(least <= greatest ? sum : Double.NaN, least, greatest, values, weights);
    }

    /** Offsets are scaled by the range, so that their fourth powers neither overflow nor vanish. */
    private static Moments about(double mean, double least, double greatest, double[] values, double[] weights) {
        double range = greatest - least;
        double scale = 1 / range;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < values.length; i++) {
            if (weights[i] != 0) {
                double offset = (values[i] - mean) * scale;
                double term = weights[i] * offset * offset;
                second += term;
                third += term * offset;
                fourth += term * offset * offset;
            }
        }
        double sd = Math.sqrt(second);
        return new Moments(least, greatest, mean, sd * range, third / second / sd, fourth / second / second - 3);
    }

    /** Whether the values differ by rounding at most, as does a flow that mass balance fixes. */
    boolean constant() {
        return greatest - least <= 1e-12 * Math.abs(greatest);
    }

    Marginal marginal(double spread, double mcse, double[] quantiles, double ess, double essTail, double rhat) {
        return new Marginal(
                mean,
                spread,
                mcse,
                skewness,
                excessKurtosis,
                quantiles[0],
                quantiles[1],
                quantiles[2],
                ess,
                essTail,
                rhat);
    }
}
