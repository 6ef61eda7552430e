package dev.tacit.prior.independent;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The beta distribution between two bounds, through u = ln((x - lower) / (upper - x)). */
record BetaScalar(double alpha, double beta, double lower, double upper)
        implements ScalarDistribution, LogConcaveDensity {
    @Override
    public double value(double theta) {
        double u = quantile(theta);
        return u < 0 ? lower + (upper - lower) * share(u) : upper - (upper - lower) * share(-u);
    }

    @Override
    public double logSlope(double theta) {
        double u = quantile(theta);
        return StrictMath.log(upper - lower) + logShare(u) + logShare(-u) + logQuantileSlope(theta, u);
    }

    @Override
    public double mode() {
        return StrictMath.log(alpha / beta);
    }

    @Override
    public double logDensity(double u) {
        return alpha * logShare(u) + beta * logShare(-u) - LogBeta.value(alpha, beta);
    }

    @Override
    public double slope(double u) {
        return alpha * share(-u) - beta * share(u);
    }

    @Override
    public double curvature(double u) {
        return -(alpha + beta) * share(u) * share(-u);
    }

    /** From the nearer bound, whose distance has all its digits. */
    @Override
    public double tail(double u, boolean above) {
        double near = share(-Math.abs(u));
        double a = u < 0 ? alpha : beta;
        double b = u < 0 ? beta : alpha;
        return above == (u < 0) ? RegularizedBeta.complement(near, a, b) : RegularizedBeta.value(near, a, b);
    }

    private static double share(double u) {
        return StrictMath.exp(logShare(u));
    }

    /** ln(1 / (1 + exp(-u))). */
    private static double logShare(double u) {
        return Math.min(u, 0) - StrictMath.log1p(StrictMath.exp(-Math.abs(u)));
    }
}
