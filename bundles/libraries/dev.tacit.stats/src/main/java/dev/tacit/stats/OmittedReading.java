package dev.tacit.stats;

import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import java.util.Optional;

/**
 * The posterior without one reading, by Pareto-smoothed importance sampling (Vehtari, Gelman and Gabry 2017).
 *
 * @param weights for each draw, summing to 1
 * @param logDensity the log of the reading's density under that posterior
 * @param influence how far that is below the same with the reading in. These sum to the effective number of parameters
 * @param paretoK NaN where the weights have no tail
 * @param sound whether the weights can be trusted. If not, the reading moves the posterior too far for these draws
 */
public record OmittedReading(double[] weights, double logDensity, double influence, double paretoK, boolean sound) {
    private static final double WORST_K = 0.7;
    /** A weight that takes nearly all leaves no tail to fit. */
    private static final double LEAST_EFFECTIVE = 10;

    /**
     * @param logWeights of the posterior's draws, up to a constant
     * @param logDensities of the reading given the others, at each draw
     */
    public static OmittedReading of(double[] logWeights, double[] logDensities) {
        int n = logWeights.length;
        double[] weights = Logs.shares(Vectors.plus(logWeights, -1, logDensities));
        Optional<ParetoTail> tail = ParetoTail.fit(weights, n);
        tail.ifPresent(fitted -> fitted.smooth(weights));
        double k = tail.map(ParetoTail::k).orElse(Double.NaN);
        double[] logs = new double[n];
        for (int i = 0; i < n; i++) {
            logs[i] = Math.log(weights[i]) + logDensities[i];
        }
        double without = Logs.sum(logs);
        double with = Logs.sum(Vectors.plus(logWeights, 1, logDensities)) - Logs.sum(logWeights);
        boolean sound = !(k > Math.min(WORST_K, 1 - 1 / StrictMath.log10(n)))
                && 1 / Vectors.dot(weights, weights) >= LEAST_EFFECTIVE;
        return new OmittedReading(weights, without, with - without, k, sound);
    }
}
