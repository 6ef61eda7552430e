package dev.tacit.prior.independent;

/** A density exp(g(u)) on the whole line with g concave, and its quantiles however far out they lie. */
interface LogConcaveDensity {
    /** Beyond this, exp(u) or a probability is too close to underflow to have all its digits. */
    double LOG_TINY = -650;

    double mode();

    /** g(u). */
    double logDensity(double u);

    /** g'(u). */
    double slope(double u);

    /** g''(u). */
    double curvature(double u);

    /** The probability below u, or above it. */
    double tail(double u, boolean above);

    /** The u with F(u) = Phi(theta), by Newton's method on the log of the smaller tail, kept within a bracket. */
    default double quantile(double theta) {
        boolean above = theta > 0;
        double target = StandardNormal.logTail(Math.abs(theta));
        double u = mode();
        double width = Math.min(1, 1 / Math.sqrt(-curvature(u)));
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (double reach = width; reach < 1e100; reach *= 2) {
            double logTail = logTail(u, above);
            double excess = above ? target - logTail : logTail - target;
            double step = -excess * StrictMath.exp(logTail - logDensity(u));
            // Convergence is quadratic, so the error after a step of 1e-9 is below rounding.
            if (Math.abs(step) <= 1e-9 * width + 4 * Math.ulp(u)) {
                return u + step;
            }
            if (excess > 0) {
                high = u;
            } else {
                low = u;
            }
            double next = u + Math.max(-reach, Math.min(reach, step));
            u = next > low && next < high ? next : (low + high) / 2;
        }
        return u;
    }

    /** ln du/dtheta, where u is theta's quantile. */
    default double logQuantileSlope(double theta, double u) {
        return StandardNormal.logDensity(theta) - logDensity(u);
    }

    private double logTail(double u, boolean above) {
        double direct = Math.abs(u) < -LOG_TINY ? StrictMath.log(tail(u, above)) : Double.NEGATIVE_INFINITY;
        if (direct > LOG_TINY) {
            return direct;
        }
        // Integration by parts gives the outer tail as exp(g) (1 + g'' / g'^2) / |g'|, to a few parts in 1e6 at worst.
        double slope = slope(u);
        double outer = logDensity(u) - StrictMath.log(Math.abs(slope)) + StrictMath.log1p(curvature(u) / slope / slope);
        return above == (slope < 0) ? outer : StrictMath.log(-StrictMath.expm1(outer));
    }
}
