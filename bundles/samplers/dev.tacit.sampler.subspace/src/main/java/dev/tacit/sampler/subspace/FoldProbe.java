package dev.tacit.sampler.subspace;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.math.Vectors;
import dev.tacit.sampler.subspace.SubspaceMap.Volume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Looks for other roots of one draw's aim. At a fold an eigenvalue of T' passes through zero, so they are sought along the
 * eigenvector n of the least. With s(t) = n' T'^-1 (T(theta + t V n) - T(theta)) / t, which is 1 at the root, each change
 * of sign starts a search. Far more draws have such a root than fall on the fold itself.
 */
final class FoldProbe {
    /** The line ends where the prior has fallen by this many logs. On rings, the mass beyond moves no sd by 1%. */
    private static final double PRIOR_FALL = 9;

    /** On each side. Fewer would step over both roots of an S. */
    private static final int POINTS = 3;

    /** Within this many prior sds of its twin, and below this eigenvalue, a root is on the brink of the fold. */
    private static final double BRINK = 1;

    private static final double BRINK_EIGENVALUE = 0.2;

    private static final int INVERSE_STEPS = 20;
    private static final int MOST_RUNS = 15;

    private final SubspaceMap map;
    private final double[] aim;
    private final double[] theta;
    private final double[] coordinates;
    private final double[] reached;
    private final UnaryOperator<double[]> inverse;
    private final double logEigenvalue;
    private final double[] direction;

    /** Rising, with the root's 0 left out. Empty where there is no direction. */
    private final double[] steps;

    /** In prior sds, to where the line has another root. */
    private double nearest = Double.POSITIVE_INFINITY;

    FoldProbe(SubspaceMap map, double[] aim, Volume root) {
        this.map = map;
        this.aim = aim;
        this.theta = root.point().theta();
        this.coordinates =
                map.informed().coordinates(Vectors.plus(theta, -1, map.mode().theta()));
        this.reached = map.apply(coordinates, root.point().outputs());
        this.inverse = root.inverse();
        // The way that the map has bent this draw is a good first guess.
        double[] n = Vectors.plus(coordinates, -1, reached);
        double growth = 1;
        for (int k = 0; k < INVERSE_STEPS; k++) {
            n = inverse.apply(n);
            growth = Vectors.norm(n);
            n = Vectors.scaled(1 / growth, n);
        }
        this.logEigenvalue = -Math.log(growth);
        this.direction = n;
        double outward = Vectors.dot(theta, map.informed().offset(n));
        double half = Math.sqrt(outward * outward + 2 * PRIOR_FALL);
        this.steps = new double[Double.isFinite(half) ? 2 * POINTS : 0];
        Arrays.setAll(
                steps,
                k -> k < POINTS
                        ? (-half - outward) * (POINTS - k) / POINTS
                        : (half - outward) * (k + 1 - POINTS) / POINTS);
    }

    /** Of the size of the least, which is the lower the nearer a fold is. */
    double logEigenvalue() {
        return logEigenvalue;
    }

    List<double[]> thetas() {
        double[] along = map.informed().offset(direction);
        return Arrays.stream(steps).mapToObj(t -> Vectors.plus(theta, t, along)).toList();
    }

    /** Given the runs at {@link #thetas}. Failed ones are passed over. */
    List<RootSearch> searches(List<Evaluation> runs) {
        List<double[]> line = new ArrayList<>();
        for (int k = 0; k < steps.length; k++) {
            if (k == POINTS) {
                line.add(new double[] {0, 1});
            }
            if (!runs.get(k).failed()) {
                double[] at = map.apply(
                        Vectors.plus(coordinates, steps[k], direction),
                        runs.get(k).outputs());
                double moved = Vectors.dot(direction, inverse.apply(Vectors.plus(at, -1, reached)));
                line.add(new double[] {steps[k], moved / steps[k]});
            }
        }
        List<RootSearch> searches = new ArrayList<>();
        for (int k = 1; k < line.size(); k++) {
            double[] from = line.get(k - 1);
            double[] to = line.get(k);
            if (from[1] * to[1] < 0) {
                double rise = (to[1] - from[1]) / (to[0] - from[0]);
                double t = from[0] - from[1] / rise;
                searches.add(search(t, t * rise));
                nearest = Math.min(nearest, Math.abs(t));
            }
        }
        return searches;
    }

    /**
     * The log of a factor on the weight of a root of this aim, once {@link #searches} has been called. At u of the way from
     * the fold to the brink, the weight goes as 1 / u and has no variance. The draws there go as u du, so 2 u times that
     * keeps its mean and bounds it.
     */
    double logDamping(double[] root) {
        double u = Math.max(nearest / BRINK, Math.exp(logEigenvalue) / BRINK_EIGENVALUE);
        return u < 1 && Vectors.norm(Vectors.plus(root, -1, theta)) < 2 * BRINK ? Math.log(2 * u) : 0;
    }

    /** T' is taken as the root's, but with this slope along n in place of 1. */
    private RootSearch search(double t, double slope) {
        return new RootSearch(
                map,
                aim,
                Vectors.plus(coordinates, t, direction),
                change -> {
                    double[] step = inverse.apply(change);
                    return Vectors.plus(step, (1 / slope - 1) * Vectors.dot(direction, step), direction);
                },
                MOST_RUNS);
    }
}
