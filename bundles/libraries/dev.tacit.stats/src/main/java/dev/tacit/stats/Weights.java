package dev.tacit.stats;

import dev.tacit.api.inference.Sampling.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** A run's weights, and how its draws fall into independent units, from whose scatter the errors come. */
final class Weights {
    private final boolean corrected;
    private final double[] normalised;
    private final int[] unitOf;
    private final int units;
    private final boolean usable;
    private final double logMean;
    private final double logMeanError;
    private final double effectiveUnits;
    private final int count;
    private final int nonZero;
    private final long failed;
    private final double sumOfSquares;
    private final double largest;
    private final double paretoK;

    Weights(Kind kind, double[] logWeights, boolean[] negative, int[] groups, boolean smooth) {
        corrected = kind == Kind.CORRECTED;
        int end = logWeights.length;
        // A run may end between a correction's negative term and the term that it is subtracted from.
        while (corrected && end > 0 && negative[end - 1] && severalGroups(groups)) {
            end--;
        }
        unitOf = unitsOf(kind, groups, end);
        units = Arrays.stream(unitOf).max().orElse(-1) + 1;
        normalised = new double[logWeights.length];
        double logSum = normalise(logWeights, negative, end);
        usable = Double.isFinite(logSum);

        double[] shares = shares();
        double[] sizes = corrected ? shares : normalised;
        count = sizes.length;
        nonZero = (int) Arrays.stream(sizes).filter(w -> w != 0).count();
        failed = Arrays.stream(logWeights).filter(Double::isInfinite).count();
        sumOfSquares = sumOfSquares(sizes);
        largest = Arrays.stream(sizes).map(Math::abs).max().orElse(0);
        effectiveUnits = 1 / sumOfSquares(shares);
        logMean = logSum - Math.log(count);
        logMeanError = scatter(beyondFairShare(shares));

        Optional<ParetoTail> tail = ParetoTail.fit(sizes, nonZero);
        paretoK = tail.map(ParetoTail::k).orElse(Double.NaN);
        if (smooth && !corrected && !VerdictRules.harmlessTail(this)) {
            tail.ifPresent(fitted -> fitted.smooth(normalised));
        }
    }

    private static boolean severalGroups(int[] groups) {
        return Arrays.stream(groups).anyMatch(group -> group != groups[0]);
    }

    /** Numbers the units from 0, in order of appearance. */
    private static int[] unitsOf(Kind kind, int[] groups, int end) {
        int[] unitOf = new int[end];
        if (kind == Kind.REPLICATED) {
            Map<Integer, Integer> numbers = new HashMap<>();
            Arrays.setAll(unitOf, i -> numbers.computeIfAbsent(groups[i], group -> numbers.size()));
        } else {
            boolean joined = kind == Kind.CORRECTED && severalGroups(groups);
            for (int i = 1; i < end; i++) {
                unitOf[i] = unitOf[i - 1] + (joined && groups[i] == groups[i - 1] ? 0 : 1);
            }
        }
        return unitOf;
    }

    /** Returns the log of the sum, which is NaN where the sum is not positive. */
    private double normalise(double[] logWeights, boolean[] negative, int end) {
        double top = Arrays.stream(logWeights, 0, end).max().orElse(Double.NaN);
        double sum = 0;
        for (int i = 0; i < end; i++) {
            double size = StrictMath.exp(logWeights[i] - top);
            normalised[i] = negative[i] ? -size : size;
            sum += normalised[i];
        }
        for (int i = 0; i < end; i++) {
            normalised[i] = sum > 0 ? normalised[i] / sum : 0;
        }
        return sum > 0 ? top + Math.log(sum) : Double.NaN;
    }

    private double[] shares() {
        double[] shares = new double[units];
        for (int i = 0; i < unitOf.length; i++) {
            shares[unitOf[i]] += normalised[i];
        }
        return shares;
    }

    /** Each unit's share of the weight, less its share of the count. */
    private double[] beyondFairShare(double[] shares) {
        int[] members = new int[units];
        for (int unit : unitOf) {
            members[unit] = corrected ? 1 : members[unit] + 1;
        }
        double[] excess = new double[units];
        Arrays.setAll(excess, unit -> shares[unit] - (double) members[unit] / count);
        return excess;
    }

    /** The delta method for a ratio: the scatter over units of the sum of w (x - mean). */
    double errorOfMean(double[] values, double mean) {
        double[] sums = new double[units];
        for (int i = 0; i < unitOf.length; i++) {
            if (normalised[i] != 0) {
                sums[unitOf[i]] += normalised[i] * (values[i] - mean);
            }
        }
        return scatter(sums);
    }

    private double scatter(double[] residuals) {
        return units > 1 ? Math.sqrt(sumOfSquares(residuals) * units / (units - 1)) : Double.NaN;
    }

    private static double sumOfSquares(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return sum;
    }

    /** What each draw's chance in resampling is proportional to. A corrected unit's goes to its last, finest term. */
    double[] chances() {
        double[] chances = normalised.clone();
        for (int i = 1; corrected && i < unitOf.length; i++) {
            if (unitOf[i] == unitOf[i - 1] && normalised[i] != 0) {
                chances[i] += chances[i - 1];
                chances[i - 1] = 0;
            }
        }
        Arrays.setAll(chances, i -> Math.max(chances[i], 0));
        return chances;
    }

    double[] normalised() {
        return normalised;
    }

    boolean corrected() {
        return corrected;
    }

    boolean usable() {
        return usable;
    }

    /** The number of draws, with the terms of a corrected draw counted once. */
    int count() {
        return count;
    }

    int nonZero() {
        return nonZero;
    }

    double r() {
        return Math.max(1, count * sumOfSquares);
    }

    /** R among the draws that did not fail. A weight that is merely too small to represent still counts. */
    double rOfSurvivors() {
        return Math.max(nonZero, count - failed) * sumOfSquares;
    }

    /** The largest weight's share of the sum of squares, and so of the Monte Carlo variance. */
    double dominance() {
        return largest * largest / sumOfSquares;
    }

    double effectiveUnits() {
        return effectiveUnits;
    }

    double paretoK() {
        return paretoK;
    }

    double logMean() {
        return logMean;
    }

    double logMeanError() {
        return logMeanError;
    }
}
