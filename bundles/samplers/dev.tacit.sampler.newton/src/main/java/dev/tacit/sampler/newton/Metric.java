package dev.tacit.sampler.newton;

import dev.tacit.api.inference.Precision;

/** A positive definite H with some factor R, where H = R' R. */
interface Metric {
    /** R v. */
    double[] whiten(double[] v);

    /** R^-1 z, which takes N(0, I) to N(0, H^-1). */
    double[] colour(double[] z);

    /** H^-1 v. */
    double[] solve(double[] v);

    double logDeterminant();

    /** The Hessian at the MAP. */
    record Fixed(Precision precision) implements Metric {
        @Override
        public double[] whiten(double[] v) {
            return precision.root(v);
        }

        @Override
        public double[] colour(double[] z) {
            return precision.inverseRoot(z);
        }

        @Override
        public double[] solve(double[] v) {
            return precision.solve(v);
        }

        @Override
        public double logDeterminant() {
            return precision.logDeterminant();
        }
    }
}
