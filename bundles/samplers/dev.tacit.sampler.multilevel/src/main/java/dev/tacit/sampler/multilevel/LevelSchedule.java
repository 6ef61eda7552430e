package dev.tacit.sampler.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which levels to use, and how often to climb to each. With V the variance that a rung adds and c its cost, chances in
 * proportion to sqrt(V / c) give the least product of cost and variance, which is (sum of sqrt(V c))^2. A rung's term tends
 * to be large where the one below was, so a draw's chance also grows with that.
 *
 * @param logUnit the pilot's largest log weight, which weights are measured against
 * @param price the square root of cost times variance
 */
record LevelSchedule(List<Rung> rungs, double logUnit, double price) {
    /** The part of a chance that does not depend on the term below, and so bounds 1 / p. */
    private static final double BLIND = 0.3;
    /** A pilot can miss rare large terms, so each rung costs at least this share of the first. */
    private static final double LEAST_EFFORT = 0.05;
    /** Beyond this many, the coarsest levels are not considered. */
    private static final int MOST_LEVELS = 10;

    /**
     * @param rate the mean chance of reaching this level
     * @param typicalBelow the mean size of the term on the rung below
     */
    record Rung(int level, double rate, double typicalBelow) {
        double chance(double termBelow) {
            return rate * lean(termBelow, typicalBelow);
        }
    }

    static LevelSchedule only(int level) {
        return new LevelSchedule(List.of(new Rung(level, 1, 0)), 0, Double.NaN);
    }

    /** The best of all ladders that end on the finest level, from each pilot draw's log weight on each level. */
    static LevelSchedule from(List<double[]> pilot, double[] costs) {
        int finest = costs.length - 1;
        double logUnit = pilot.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
        double[][] weights = new double[costs.length][];
        Arrays.setAll(
                weights,
                level -> pilot.stream()
                        .mapToDouble(draw -> Math.exp(draw[level] - logUnit))
                        .toArray());
        LevelSchedule best = of(new int[] {finest}, weights, costs, logUnit);
        for (int subset = 1; subset < 1 << Math.min(finest, MOST_LEVELS); subset++) {
            int chosen = subset << 1 | 1;
            int[] ladder = IntStream.rangeClosed(Math.max(0, finest - MOST_LEVELS), finest)
                    .filter(level -> (chosen >> (finest - level) & 1) == 1)
                    .toArray();
            LevelSchedule schedule = of(ladder, weights, costs, logUnit);
            best = schedule.price < best.price ? schedule : best;
        }
        return best;
    }

    private static LevelSchedule of(int[] ladder, double[][] weights, double[] costs, double logUnit) {
        double[] terms = weights[ladder[0]];
        double first = costs[ladder[0]];
        // The mean square and not the variance, because it is the mean of w theta that is wanted.
        double base = mean(Arrays.stream(weights[ladder[ladder.length - 1]])
                .map(w -> w * w)
                .toArray());
        double variance = base;
        double cost = first;
        List<Rung> rungs = new ArrayList<>(List.of(new Rung(ladder[0], 1, 0)));
        for (int r = 1; r < ladder.length; r++) {
            double[] below = terms;
            double typical = mean(below);
            double[] lower = weights[ladder[r - 1]];
            double[] upper = weights[ladder[r]];
            double[] own = IntStream.range(0, upper.length)
                    .mapToDouble(i -> Math.abs(upper[i] - lower[i]))
                    .toArray();
            double added = mean(IntStream.range(0, own.length)
                    .mapToDouble(i -> own[i] * own[i] / lean(below[i], typical))
                    .toArray());
            double share = first / costs[ladder[r]];
            double rate = Math.min(
                    Math.max(Math.sqrt(added / base * share), LEAST_EFFORT * share),
                    rungs.get(r - 1).rate());
            rungs.add(new Rung(ladder[r], rate, typical));
            variance += added / rate;
            cost += rate * costs[ladder[r]];
            terms = own;
        }
        return new LevelSchedule(List.copyOf(rungs), logUnit, Math.sqrt(cost * variance));
    }

    /** A factor with a mean of 1 over the pilot. */
    private static double lean(double term, double typical) {
        return typical > 0 ? BLIND + (1 - BLIND) * term / typical : 1;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
