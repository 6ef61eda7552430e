package dev.tacit.stats;

/**
 * The posterior of one quantity. What does not apply is NaN.
 *
 * @param mcse the Monte Carlo error of the mean
 * @param ess the bulk effective sample size for chains, and otherwise variance / mcse^2
 */
public record Marginal(
        double mean,
        double sd,
        double mcse,
        double skewness,
        double excessKurtosis,
        double q05,
        double median,
        double q95,
        double ess,
        double essTail,
        double rhat) {
    private static final double NONE = Double.NaN;
    static final Marginal UNKNOWN = single(NONE);

    /** What one draw tells. */
    static Marginal single(double value) {
        return new Marginal(value, NONE, NONE, NONE, NONE, value, value, value, NONE, NONE, NONE);
    }

    static Marginal constant(double value) {
        return new Marginal(value, 0, 0, NONE, NONE, value, value, value, NONE, NONE, NONE);
    }
}
