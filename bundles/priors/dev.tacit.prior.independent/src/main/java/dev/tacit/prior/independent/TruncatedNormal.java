package dev.tacit.prior.independent;

import dev.tacit.math.Logs;

/** A normal distribution cut to an interval, of which one end may be infinite. */
final class TruncatedNormal implements ScalarDistribution {
    private final double mean;
    private final double sd;
    private final double lower;
    private final double upper;
    // The bounds in standard units.
    private final double a;
    private final double b;
    private final double logMass;

    TruncatedNormal(double mean, double sd, double lower, double upper) {
        this.mean = mean;
        this.sd = sd;
        this.lower = lower;
        this.upper = upper;
        this.a = (lower - mean) / sd;
        this.b = (upper - mean) / sd;
        this.logMass = StandardNormal.logMass(a, b, (upper - lower) / sd);
    }

    @Override
    public double value(double theta) {
        // Close to a bound, mean + sd z would cancel. There the distance from the bound has a series.
        double edge = theta < 0 ? a : -b;
        double r = StrictMath.exp(StandardNormal.logTail(Math.abs(theta)) + logMass - StandardNormal.logDensity(edge));
        if (r * (1 + Math.abs(edge)) < 1e-3) {
            double gap = sd * quantileSeries(edge, r);
            return theta < 0 ? lower + gap : upper - gap;
        }
        return Math.max(lower, Math.min(upper, mean + sd * standard(theta)));
    }

    @Override
    public double logSlope(double theta) {
        return StrictMath.log(sd)
                + logMass
                + StandardNormal.logDensity(theta)
                - StandardNormal.logDensity(standard(theta));
    }

    /** Solves Q(z) = Q(a) Q(theta) + Q(b) Q(-theta) or its mirror image, whichever is the smaller tail. */
    private double standard(double theta) {
        double above = StandardNormal.logTail(theta);
        double below = StandardNormal.logTail(-theta);
        double right = Logs.strictSum(StandardNormal.logTail(a) + above, StandardNormal.logTail(b) + below);
        double left = Logs.strictSum(StandardNormal.logTail(-a) + above, StandardNormal.logTail(-b) + below);
        return right < left ? StandardNormal.inverseLogTail(right) : -StandardNormal.inverseLogTail(left);
    }

    /** The d with Phi(z + d) - Phi(z) = r phi(z), by Taylor's series in r. */
    private static double quantileSeries(double z, double r) {
        double s = z * z;
        double fifth = (7 + s * (46 + 24 * s)) / 120;
        return r * (1 + r * (z / 2 + r * ((1 + 2 * s) / 6 + r * (z * (7 + 6 * s) / 24 + r * fifth))));
    }
}
