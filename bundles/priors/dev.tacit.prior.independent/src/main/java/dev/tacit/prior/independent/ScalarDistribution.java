package dev.tacit.prior.independent;

/** The prior of one scalar, as the rising map x = F^-1(Phi(theta)) of a standard normal theta. */
interface ScalarDistribution {
    double value(double theta);

    /** ln dx/dtheta. */
    double logSlope(double theta);

    record Normal(double mean, double sd) implements ScalarDistribution {
        @Override
        public double value(double theta) {
            return mean + sd * theta;
        }

        @Override
        public double logSlope(double theta) {
            return StrictMath.log(sd);
        }
    }

    record LogNormal(double logMean, double logSd) implements ScalarDistribution {
        @Override
        public double value(double theta) {
            return StrictMath.exp(logMean + logSd * theta);
        }

        @Override
        public double logSlope(double theta) {
            return StrictMath.log(logSd) + logMean + logSd * theta;
        }
    }

    record Uniform(double lower, double upper) implements ScalarDistribution {
        /** Measured from the nearer bound, which keeps the digits of a value close to a bound of 0. */
        @Override
        public double value(double theta) {
            double gap = (upper - lower) * StandardNormal.tail(Math.abs(theta));
            return theta < 0 ? lower + gap : upper - gap;
        }

        @Override
        public double logSlope(double theta) {
            return StrictMath.log(upper - lower) + StandardNormal.logDensity(theta);
        }
    }
}
