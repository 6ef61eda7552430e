package dev.tacit.prior.independent;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The gamma distribution, through u = ln(x / scale). */
record GammaScalar(double shape, double scale) implements ScalarDistribution, LogConcaveDensity {
    @Override
    public double value(double theta) {
        return scale * StrictMath.exp(quantile(theta));
    }

    @Override
    public double logSlope(double theta) {
        double u = quantile(theta);
        return StrictMath.log(scale) + u + logQuantileSlope(theta, u);
    }

    @Override
    public double mode() {
        return StrictMath.log(shape);
    }

    @Override
    public double logDensity(double u) {
        return shape * u - StrictMath.exp(u) - LogGamma.value(shape);
    }

    @Override
    public double slope(double u) {
        return shape - StrictMath.exp(u);
    }

    @Override
    public double curvature(double u) {
        return -StrictMath.exp(u);
    }

    @Override
    public double tail(double u, boolean above) {
        double x = StrictMath.exp(u);
        return above ? RegularizedGamma.Q.value(shape, x) : RegularizedGamma.P.value(shape, x);
    }
}
