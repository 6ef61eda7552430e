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

    record LogUniform(double lower, double upper) implements ScalarDistribution {
        @Override
        public double value(double theta) {
            return Math.max(lower, Math.min(upper, StrictMath.exp(logarithm().value(theta))));
        }

        @Override
        public double logSlope(double theta) {
            return logarithm().value(theta) + logarithm().logSlope(theta);
        }

        private Uniform logarithm() {
            return new Uniform(StrictMath.log(lower), StrictMath.log(upper));
        }
    }

    /** Below the mode, x = lower + width sqrt(c p), with p = Phi(theta) and c the mode's share of the width. */
    record Triangular(double lower, double mode, double upper) implements ScalarDistribution {
        @Override
        public double value(double theta) {
            if (!isBelowMode(theta)) {
                return -mirrored().rising(-theta);
            }
            return rising(theta);
        }

        @Override
        public double logSlope(double theta) {
            double logShare = isBelowMode(theta)
                    ? logShare() - StandardNormal.logTail(-theta)
                    : mirrored().logShare() - StandardNormal.logTail(theta);
            return StrictMath.log((upper - lower) / 2) + logShare / 2 + StandardNormal.logDensity(theta);
        }

        /** Measured from the nearer bound. */
        private double rising(double theta) {
            double logRoot = (logShare() + StandardNormal.logTail(-theta)) / 2;
            return logRoot < -1
                    ? lower + (upper - lower) * StrictMath.exp(logRoot)
                    : upper + (upper - lower) * StrictMath.expm1(logRoot);
        }

        private boolean isBelowMode(double theta) {
            return theta < 0
                    ? StandardNormal.logTail(-theta) < logShare()
                    : StandardNormal.logTail(theta) > mirrored().logShare();
        }

        private double logShare() {
            return StrictMath.log((mode - lower) / (upper - lower));
        }

        private Triangular mirrored() {
            return new Triangular(-upper, -mode, -lower);
        }
    }
}
