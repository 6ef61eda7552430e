package dev.tacit.prior.independent;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, in logarithms so that its tails do not underflow. */
final class StandardNormal {
    private static final double ROOT_2 = StrictMath.sqrt(2);
    private static final double LOG_ROOT_2_PI = StrictMath.log(2 * Math.PI) / 2;

    private StandardNormal() {}

    static double logDensity(double z) {
        return -z * z / 2 - LOG_ROOT_2_PI;
    }

    /** Q(z), the probability above z. */
    static double tail(double z) {
        return Erfc.value(z / ROOT_2) / 2;
    }

    static double logTail(double z) {
        return z < 0 ? StrictMath.log1p(-tail(-z)) : StrictMath.log(Erfcx.value(z / ROOT_2) / 2) - z * z / 2;
    }

    /** The z with ln Q(z) = logTail. */
    static double inverseLogTail(double logTail) {
        if (logTail > -600) {
            return ROOT_2 * InverseErfc.value(2 * StrictMath.exp(logTail));
        }
        // Newton from above, where ln Q is concave and its slope is -(z + 1/z) to a part in 1e6.
        double z = StrictMath.sqrt(-2 * logTail);
        for (int i = 0; i < 5 && Double.isFinite(z); i++) {
            z += (logTail(z) - logTail) / (z + 1 / z);
        }
        return z;
    }

    /** The log of the probability of a to b. The width b - a is given apart, as subtraction may have spoilt it. */
    static double logMass(double a, double b, double width) {
        double middle = a + width / 2;
        if (width * (1 + Math.abs(middle)) < 1e-3) {
            return logDensity(middle) + StrictMath.log(width * (1 + (middle * middle - 1) * width * width / 24));
        }
        double near = logTail(a > -b ? a : -b);
        double far = logTail(a > -b ? b : -a);
        return near + StrictMath.log(-StrictMath.expm1(far - near));
    }
}
