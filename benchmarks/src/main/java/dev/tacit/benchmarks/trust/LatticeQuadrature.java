package dev.tacit.benchmarks.trust;

import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A posterior by brute force: a Kronecker lattice over a box in the prior's standard scores, which closes in on the mass. */
final class LatticeQuadrature {
    private static final double EDGE = 7;
    private static final int ZOOMS = 3;
    private static final int[] POINTS = {20_000, 150_000, 400_000};
    private static final int MOST_POINTS = 13_000_000;

    /** Nodes this many logs below the best are outside the box. */
    private static final double DEPTH = 22;

    /** A lattice errs less than random points do, so its error is under 2% of an sd with this many effective nodes. */
    static final int LEAST_EFFECTIVE = 3000;

    private static final double[] STEPS = {Math.sqrt(2) - 1, Math.sqrt(3) - 1, Math.sqrt(7) - 2};

    private final CurveFit fit;
    private double[] low;
    private double[] high;

    private LatticeQuadrature(CurveFit fit) {
        this.fit = fit;
        this.low = DoubleStream.generate(() -> -EDGE).limit(fit.dimension()).toArray();
        this.high = DoubleStream.generate(() -> EDGE).limit(fit.dimension()).toArray();
    }

    /** Equally weighted draws of the standard scores, in random order. Empty where the lattice cannot resolve them. */
    static Optional<List<double[]>> draws(CurveFit fit, int count, Random random) {
        LatticeQuadrature rule = new LatticeQuadrature(fit);
        int points = POINTS[fit.dimension() - 1];
        for (int zoom = 0; zoom < ZOOMS; zoom++) {
            double[] weights = rule.weights(points);
            if (effective(weights) >= LEAST_EFFECTIVE) {
                return Optional.of(rule.resampled(weights, count, random));
            }
            rule.closeIn(weights);
        }
        while (points <= MOST_POINTS) {
            double[] weights = rule.weights(points);
            if (effective(weights) >= LEAST_EFFECTIVE) {
                return Optional.of(rule.resampled(weights, count, random));
            }
            points = (int) Math.min(Integer.MAX_VALUE, 1.2 * points * LEAST_EFFECTIVE / effective(weights));
        }
        return Optional.empty();
    }

    private double[] node(int i) {
        double[] u = new double[low.length];
        Arrays.setAll(u, k -> low[k] + (high[k] - low[k]) * ((0.5 + i * STEPS[k]) % 1));
        return u;
    }

    /** The largest is 1. */
    private double[] weights(int points) {
        double[] logs = IntStream.range(0, points)
                .mapToObj(this::node)
                .mapToDouble(u -> fit.logLikelihood(fit.values(u)) - Vectors.dot(u, u) / 2)
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        Arrays.setAll(logs, i -> Math.exp(logs[i] - top));
        return logs;
    }

    private static double effective(double[] weights) {
        return Math.pow(Arrays.stream(weights).sum(), 2) / Vectors.dot(weights, weights);
    }

    private void closeIn(double[] weights) {
        List<double[]> kept = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > Math.exp(-DEPTH))
                .mapToObj(this::node)
                .toList();
        double spacing = Math.pow(weights.length, -1.0 / low.length);
        double[] newLow = low.clone();
        double[] newHigh = high.clone();
        for (int k = 0; k < low.length; k++) {
            int axis = k;
            DoubleSummaryStatistics range =
                    kept.stream().mapToDouble(u -> u[axis]).summaryStatistics();
            double margin = 3 * spacing * (high[k] - low[k]) + 0.1 * (range.getMax() - range.getMin());
            newLow[k] = Math.max(-EDGE, range.getMin() - margin);
            newHigh[k] = Math.min(EDGE, range.getMax() + margin);
        }
        low = newLow;
        high = newHigh;
    }

    private List<double[]> resampled(double[] weights, int count, Random random) {
        double step = Arrays.stream(weights).sum() / count;
        List<double[]> draws = new ArrayList<>();
        double reached = weights[0];
        for (int i = 0; draws.size() < count; ) {
            if (reached < (draws.size() + 0.5) * step && i < weights.length - 1) {
                reached += weights[++i];
            } else {
                draws.add(node(i));
            }
        }
        Collections.shuffle(draws, random);
        return draws;
    }
}
