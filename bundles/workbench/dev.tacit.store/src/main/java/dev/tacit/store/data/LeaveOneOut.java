package dev.tacit.store.data;

import java.util.Arrays;
import java.util.List;

/**
 * How well the other readings foresee each one.
 *
 * @param elpd the sum of the readings' log densities, each without itself
 * @param se its standard error, from the scatter of the readings
 * @param effectiveParameters the sum of their influences
 * @param draws how many draws it rests on
 * @param readings in the order of {@link Summary#fit}
 */
public record LeaveOneOut(double elpd, double se, double effectiveParameters, int draws, List<Omitted> readings) {
    /**
     * One reading, left out.
     *
     * @param influence how much its log density falls without it
     * @param mean of its prediction, without it
     * @param sd of its prediction, without it and without noise
     * @param sound false where it moves the posterior too far for the draws to tell. Its figures then flatter the model
     */
    public record Omitted(double elpd, double influence, double paretoK, double mean, double sd, boolean sound) {}

    /** The standard error of the sum of these terms, one for each reading. */
    public static double errorOfSum(double[] terms) {
        double mean = Arrays.stream(terms).average().orElse(Double.NaN);
        return terms.length < 2
                ? Double.NaN
                : Math.sqrt(Arrays.stream(terms)
                                .map(term -> (term - mean) * (term - mean))
                                .sum()
                        * terms.length
                        / (terms.length - 1));
    }

    public long unsound() {
        return readings.stream().filter(reading -> !reading.sound()).count();
    }
}
