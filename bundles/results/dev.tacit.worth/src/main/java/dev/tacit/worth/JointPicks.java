package dev.tacit.worth;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Picks readings one after another, each the best given those before it, by the linear update of the draws' covariance. It
 * is a pivoted Cholesky factorisation, so the candidates' whole covariance is never formed.
 */
final class JointPicks {
    private static final int MOST = 5;

    /** A pick must take this share of the sd that is left. */
    private static final double LEAST_GAIN = 0.01;

    private final double[][] candidates;
    private final double[] variances;
    private final double effective;
    private final double[] weights;

    /** @param narrowing by this and all earlier picks */
    record Step(int candidate, double narrowing) {}

    /**
     * @param values of each candidate at each draw
     * @param noise the variance of an independent error that each has on top of these
     */
    JointPicks(double[] weights, double[][] values, double noise) {
        this.weights = weights;
        this.candidates = Arrays.stream(values)
                .map(each -> SdRatio.centred(weights, each))
                .toArray(double[][]::new);
        this.variances = Arrays.stream(candidates)
                .mapToDouble(each -> Vectors.dot(each, each) + noise)
                .toArray();
        this.effective = 1 / Vectors.dot(weights, weights);
    }

    /** The share of the forecast's sd that each candidate would take by itself. */
    double[] alone(double[] forecast) {
        double[] centred = SdRatio.centred(weights, forecast);
        double whole = Vectors.dot(centred, centred);
        double[] shared = Vectors.times(candidates, centred);
        return IntStream.range(0, shared.length)
                .mapToDouble(j ->
                        whole * variances[j] > 0 ? narrowing(1 - shared[j] * shared[j] / variances[j] / whole, 1) : 0)
                .toArray();
    }

    /** The share of each forecast's sd that all candidates take together, by Gram-Schmidt. Their values hold their noise. */
    double[] all(double[][] forecasts) {
        List<double[]> basis = new ArrayList<>();
        for (double[] candidate : candidates) {
            double[] rest = unexplained(candidate, basis);
            if (Vectors.norm(rest) > 1e-9 * Vectors.norm(candidate)) {
                basis.add(Vectors.scaled(1 / Vectors.norm(rest), rest));
            }
        }
        return Arrays.stream(forecasts)
                .map(forecast -> SdRatio.centred(weights, forecast))
                .mapToDouble(centred -> Vectors.norm(centred) > 0
                        ? narrowing(
                                Math.pow(Vectors.norm(unexplained(centred, basis)) / Vectors.norm(centred), 2),
                                basis.size())
                        : 0)
                .toArray();
    }

    private static double[] unexplained(double[] values, List<double[]> basis) {
        double[] rest = values.clone();
        basis.forEach(unit -> Vectors.add(rest, -Vectors.dot(unit, rest), unit));
        return rest;
    }

    List<Step> after(int first, double[] forecast) {
        double[] centred = SdRatio.centred(weights, forecast);
        double whole = Vectors.dot(centred, centred);
        double[] shared = Vectors.times(candidates, centred);
        double[] own = variances.clone();
        List<double[]> factors = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        double left = whole;
        for (int pick = first;
                pick >= 0 && own[pick] > 0 && whole > 0 && steps.size() < MOST;
                pick = best(shared, own)) {
            double gain = shared[pick] * shared[pick] / own[pick];
            // By chance alone, the best of n useless candidates explains about 2 ln(n) / draws of the variance.
            double least = Math.max(2 * LEAST_GAIN, (2 * Math.log(candidates.length) + 2) / effective);
            if (!steps.isEmpty() && gain < least * left) {
                break;
            }
            double[] factor = Vectors.times(candidates, candidates[pick]);
            for (double[] earlier : factors) {
                Vectors.add(factor, -earlier[pick], earlier);
            }
            factor = Vectors.scaled(1 / Math.sqrt(own[pick]), factor);
            Vectors.add(shared, -shared[pick] / Math.sqrt(own[pick]), factor);
            for (int j = 0; j < own.length; j++) {
                own[j] = j == pick ? 0 : own[j] - factor[j] * factor[j];
            }
            factors.add(factor);
            left -= gain;
            steps.add(new Step(pick, narrowing(left / whole, steps.size() + 1)));
        }
        return steps;
    }

    private int best(double[] shared, double[] own) {
        return IntStream.range(0, own.length)
                .filter(j -> own[j] > 1e-10 * variances[j])
                .boxed()
                .max(Comparator.comparingDouble(j -> shared[j] * shared[j] / own[j]))
                .orElse(-1);
    }

    /** Each pick uses up one degree of freedom. */
    private double narrowing(double varianceLeft, int picks) {
        double unbiased = Math.max(0, varianceLeft) * (effective - 1) / Math.max(1, effective - 1 - picks);
        return Math.max(0, 1 - Math.sqrt(unbiased));
    }
}
