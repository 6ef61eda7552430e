package dev.tacit.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A generalised Pareto distribution fitted to the excesses of the largest weights over a cutoff, as in Pareto-smoothed
 * importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry).
 *
 * @param weights the largest weights, rising
 */
record ParetoTail(double cutoff, double[] weights, double k, double sigma) {
    private static final int SHORTEST = 5;
    /** Relative differences below this are rounding, whose shape says nothing. */
    private static final double ROUNDING = 1e-8;

    /** Fits the weights' sizes. Nothing where they are too few or too equal to have a tail. */
    static Optional<ParetoTail> fit(double[] weights, int nonZero) {
        int n = weights.length;
        int length = (int) Math.ceil(Math.min(nonZero / 5.0, 3 * Math.sqrt(n)));
        if (length < SHORTEST) {
            return Optional.empty();
        }
        double[] top = largest(weights, length + 1);
        double cutoff = top[0];
        double[] tail = Arrays.copyOfRange(top, 1, top.length);
        double[] excess = Arrays.stream(tail).map(weight -> weight - cutoff).toArray();
        double quartile = excess[(int) (length / 4.0 + 0.5) - 1];
        // The particles of a population share one weight, and a few tied values have no shape.
        if (quartile <= ROUNDING * cutoff || Arrays.stream(tail).distinct().count() < length / 4.0) {
            return Optional.empty();
        }
        double theta = zhangStephens(excess, quartile);
        double k = shape(theta, excess);
        // Shrunk toward 0.5, as if by ten more observations.
        return Optional.of(new ParetoTail(cutoff, tail, (length * k + 5) / (length + 10), -k / theta));
    }

    /** The largest sizes, rising. Few weights pass the bar once it has risen, so few are sorted. */
    private static double[] largest(double[] weights, int count) {
        double[] kept = new double[2 * count];
        double bar = 0;
        int free = kept.length;
        for (double weight : weights) {
            if (Math.abs(weight) > bar) {
                kept[--free] = Math.abs(weight);
                if (free == 0) {
                    Arrays.sort(kept);
                    bar = kept[count];
                    free = count;
                }
            }
        }
        Arrays.sort(kept);
        return Arrays.copyOfRange(kept, count, kept.length);
    }

    /** The posterior mean of theta = -k / sigma, over a grid of the prior's quantiles. */
    private static double zhangStephens(double[] excess, double quartile) {
        int n = excess.length;
        int points = 30 + (int) Math.sqrt(n);
        double[] thetas = new double[points];
        double[] logLikelihoods = new double[points];
        for (int j = 0; j < points; j++) {
            thetas[j] = 1 / excess[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
            double k = shape(thetas[j], excess);
            logLikelihoods[j] = k == 0 ? Double.NEGATIVE_INFINITY : n * (Math.log(-thetas[j] / k) - k - 1);
        }
        double top = Arrays.stream(logLikelihoods).max().orElseThrow();
        double sum = 0;
        double total = 0;
        for (int j = 0; j < points; j++) {
            double likelihood = StrictMath.exp(logLikelihoods[j] - top);
            sum += likelihood * thetas[j];
            total += likelihood;
        }
        return sum / total;
    }

    /** The most likely k for this theta. */
    private static double shape(double theta, double[] excess) {
        double sum = 0;
        for (double x : excess) {
            sum += Math.log1p(-theta * x);
        }
        return sum / excess.length;
    }

    /** Puts the fit's quantiles, capped at the largest weight, in place of the tail, and makes the sum 1 again. */
    void smooth(double[] all) {
        if (!Double.isFinite(k)) {
            return;
        }
        List<Integer> rising = new ArrayList<>();
        for (int i = 0; i < all.length; i++) {
            if (all[i] >= weights[0]) {
                rising.add(i);
            }
        }
        rising.sort(Comparator.comparingDouble(i -> all[i]));
        int length = Math.min(weights.length, rising.size());
        for (int j = 0; j < length; j++) {
            double excess = sigma * Math.expm1(-k * Math.log1p(-(j + 0.5) / length)) / k;
            all[rising.get(rising.size() - length + j)] = Math.min(cutoff + excess, weights[weights.length - 1]);
        }
        double sum = 0;
        for (double weight : all) {
            sum += weight;
        }
        for (int i = 0; i < all.length; i++) {
            all[i] /= sum;
        }
    }
}
