package dev.tacit.noise.student;

import dev.tacit.likelihood.ErrorShape;
import dev.tacit.likelihood.NormalShape;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.TDistribution;

/** Student's t with scale 1. */
final class StudentShape implements ErrorShape {
    private static final double FAR_FROM_OVERFLOW = 1e100;

    private final double dof;
    private final TDistribution distribution;

    StudentShape(double dof) {
        this.dof = dof;
        this.distribution = TDistribution.of(dof);
    }

    @Override
    public double logPeak() {
        return distribution.logDensity(0);
    }

    @Override
    public double penalty(double z) {
        return (dof + 1) / 2 * StrictMath.log1p(z * z / dof);
    }

    /** One logarithm serves a whole product of the terms 1 + q. The product is kept less 1, so small terms keep their digits. */
    @Override
    public double penalty(double[] errors, double factor) {
        double sum = 0;
        double excess = 0;
        for (double error : errors) {
            double z = error * factor;
            double q = z * z / dof;
            if (excess > FAR_FROM_OVERFLOW || q > FAR_FROM_OVERFLOW) {
                sum += StrictMath.log1p(excess);
                excess = q;
            } else {
                excess = excess * (1 + q) + q;
            }
        }
        return (dof + 1) / 2 * (sum + StrictMath.log1p(excess));
    }

    @Override
    public double slope(double z) {
        return (dof + 1) * z / (dof + z * z);
    }

    /**
     * The true curvature is negative in the tails. This is the weight of reweighted least squares, whose mean is 1, times
     * the Fisher information. So it is right on average, and an outlier counts for little.
     */
    @Override
    public double weight(double z) {
        return (dof + 1) / (dof + z * z) * (dof + 1) / (dof + 3);
    }

    /** Where the cdf underflows, it is the density times (dof + z^2) / (dof |z|) to leading order. */
    @Override
    public double logCdf(double z) {
        double cdf = Double.isNaN(z) ? z : distribution.cumulativeProbability(z);
        return cdf > 1e-300 ? StrictMath.log(cdf) : logPeak() - penalty(z) + StrictMath.log((dof + z * z) / (dof * -z));
    }

    @Override
    public double hazard(double z) {
        return StrictMath.exp(logPeak() - penalty(z) - logCdf(z));
    }

    /** The slope over the distance, as for an exact reading. With pi / 2 it is the normal's curvature at the limit. */
    @Override
    public double limitWeight(double z) {
        return hazard(z) / Math.sqrt(Math.PI / 2 + z * z);
    }

    @Override
    public double score(double z) {
        return Math.copySign(NormalShape.quantile(logCdf(-Math.abs(z))), z);
    }

    @Override
    public double draw(RandomGenerator random) {
        return distribution.createSampler(random::nextLong).sample();
    }
}
