package dev.tacit.likelihood;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** Standard normal errors. */
public final class NormalShape implements ErrorShape {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** The z whose cdf has this logarithm. Past the range of a double it is the leading term. */
    public static double quantile(double logCdf) {
        return logCdf < -700 ? -Math.sqrt(-2 * logCdf) : -ROOT_TWO * InverseErfc.value(2 * StrictMath.exp(logCdf));
    }

    @Override
    public double logPeak() {
        return -StrictMath.log(2 * Math.PI) / 2;
    }

    @Override
    public double penalty(double z) {
        return z * z / 2;
    }

    @Override
    public double slope(double z) {
        return z;
    }

    @Override
    public double weight(double z) {
        return 1;
    }

    @Override
    public double logCdf(double z) {
        return z < 0
                ? StrictMath.log(Erfcx.value(-z / ROOT_TWO) / 2) - z * z / 2
                : StrictMath.log1p(-Erfc.value(z / ROOT_TWO) / 2);
    }

    @Override
    public double hazard(double z) {
        return Math.sqrt(2 / Math.PI) / Erfcx.value(-z / ROOT_TWO);
    }

    /** Exact. Far out the sum cancels, and the limit is 1. */
    @Override
    public double limitWeight(double z) {
        double hazard = hazard(z);
        return z < -1e4 ? 1 : hazard * (hazard + z);
    }

    @Override
    public double score(double z) {
        return z;
    }

    @Override
    public double draw(RandomGenerator random) {
        return random.nextGaussian();
    }
}
