package dev.tacit.model.pest.prior;

import dev.tacit.pest.PestParameter;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * One parameter's prior: a normal in its value or its log10, cut off at two bounds. A score z gives the value that has the
 * same quantile: Phi(y) = Phi(a) + Phi(z) (Phi(b) - Phi(a)), where y, a and b count sds from the mean.
 */
final class BoundedNormal {
    private static final double ROOT_2 = StrictMath.sqrt(2);
    private static final double LN_10 = StrictMath.log(10);

    /** Keeps a value finite and above 0 where there is no bound. */
    private static final double MAX_LOG10 = 300;

    private static final int MATCHING_ROUNDS = 100;

    /** A bound beyond this many sds cuts off nothing. */
    private static final double FAR = 40;

    private final boolean log;
    private final double mean;
    private final double sd;
    private final double lower;
    private final double upper;
    private final double massBelow;
    private final double massAbove;

    /** The mean and sd are in log10 for a log parameter. The mean lies within the bounds, if they are kept. */
    BoundedNormal(PestParameter parameter, double mean, double sd, boolean bounded) {
        this.log = parameter.transform() == PestParameter.Transform.LOG;
        this.mean = mean;
        this.sd = sd;
        lower = bounded ? parameter.lower() : Double.NEGATIVE_INFINITY;
        upper = bounded ? parameter.upper() : Double.POSITIVE_INFINITY;
        massBelow = bounded ? tail((mean - parameter.transformed(lower)) / sd) : 0;
        massAbove = bounded ? tail((parameter.transformed(upper) - mean) / sd) : 0;
    }

    /**
     * The one that has this mean and sd after it is cut off, for members that already keep to the bounds. Where none has, as
     * for members that crowd on a bound, it comes near: its centre stays within the bounds, and its sd within their distance.
     */
    static BoundedNormal matching(PestParameter parameter, double mean, double sd) {
        double low = parameter.transformed(parameter.lower());
        double high = parameter.transformed(parameter.upper());
        double centre = mean;
        double spread = sd;
        for (int round = 0; round < MATCHING_ROUNDS; round++) {
            double a = Math.max(-FAR, (low - centre) / spread);
            double b = Math.min(FAR, (high - centre) / spread);
            double mass = 1 - tail(-a) - tail(b);
            double shift = (density(a) - density(b)) / mass;
            double ratio = sd / (spread * Math.sqrt(1 + (a * density(a) - b * density(b)) / mass - shift * shift));
            double nextCentre = Math.max(low, Math.min(high, mean - spread * shift));
            double nextSpread = Math.min(high - low, spread * ratio);
            if (Math.abs(nextCentre - centre) + Math.abs(nextSpread - spread) < 1e-6 * sd) {
                break;
            }
            centre = nextCentre;
            spread = nextSpread;
        }
        return new BoundedNormal(parameter, centre, spread, true);
    }

    /** The share of the normal that lies beyond the bounds. */
    double cutOff() {
        return massBelow + massAbove;
    }

    double value(double score) {
        double x = mean + sd * standard(score);
        double value = log ? StrictMath.exp(LN_10 * Math.max(-MAX_LOG10, Math.min(MAX_LOG10, x))) : x;
        return Math.max(lower, Math.min(upper, value));
    }

    double slope(double score) {
        double y = standard(score);
        return sd * (1 - cutOff()) * StrictMath.exp((y - score) * (y + score) / 2) * (log ? LN_10 * value(score) : 1);
    }

    /** Works from the nearer tail, which keeps the digits. */
    private double standard(double score) {
        if (cutOff() == 0) {
            return score;
        }
        double beyond = (score < 0 ? massBelow : massAbove) + tail(Math.abs(score)) * (1 - cutOff());
        return beyond < Double.MIN_NORMAL ? score : (score < 0 ? -ROOT_2 : ROOT_2) * InverseErfc.value(2 * beyond);
    }

    private static double tail(double z) {
        return Erfc.value(z / ROOT_2) / 2;
    }

    private static double density(double z) {
        return StrictMath.exp(-z * z / 2) / StrictMath.sqrt(2 * Math.PI);
    }
}
