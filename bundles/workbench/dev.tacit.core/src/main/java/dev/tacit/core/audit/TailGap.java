package dev.tacit.core.audit;

import dev.tacit.math.Logs;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.store.data.Audit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How much more a profile has beyond the draws' 5% or 95% point than the draws have. The limits were set on generated
 * problems, as docs/diagnostics.md describes.
 *
 * @param side 1 for the upper tail and -1 for the lower
 * @param edge that point, in theta
 * @param share the profile's mass beyond it
 */
record TailGap(int parameter, int side, double edge, double share, Reach inTheta, Reach inUnits, double ess) {
    private static final double LEVEL = 0.05;

    /** Slices between two points of a profile, over which the log density is taken as linear. */
    private static final int SLICES = 16;

    /** A tail's share of the mass, and its sums of the distance beyond the edge and of its square, in the draws' sds. */
    private record Tail(double share, double first, double second) {
        static Tail of(double[] values, double[] weights, int side, Marginal drawn) {
            double edge = side > 0 ? drawn.q95() : drawn.q05();
            double[] sums = new double[3];
            for (int i = 0; i < values.length; i++) {
                double beyond = side * (values[i] - edge) / drawn.sd();
                if (beyond > 0) {
                    sums[0] += weights[i];
                    sums[1] += weights[i] * beyond;
                    sums[2] += weights[i] * beyond * beyond;
                }
            }
            return new Tail(sums[0], sums[1], sums[2]);
        }
    }

    /** The two estimates of a tail, on one scale. */
    private record Reach(Tail drawn, Tail profiled) {
        /** Whether what the draws lack would change their mean or their sd. */
        boolean exceeds(double strictness, double error) {
            double ratio = 1 + 1.5 * strictness;
            return (profiled.first > ratio * drawn.first && shift() > strictness * Math.max(0.06, 1.5 * error))
                    || (profiled.second > ratio * drawn.second
                            && profiled.second - drawn.second > strictness * Math.max(0.15, 3 * error));
        }

        double shift() {
            return profiled.first - drawn.first;
        }
    }

    /**
     * Both tails.
     *
     * @param logMassElsewhere that of the modes from which the profile did not start
     * @param units takes the component of theta to the user's units, and rises with it
     */
    static List<TailGap> of(
            Audit.Profile profile,
            double logMassElsewhere,
            DoubleUnaryOperator units,
            double[] thetas,
            DrawAnalysis analysis) {
        int count = SLICES * (profile.theta().length - 1);
        Marginal drawn = analysis.describe(thetas);
        if (count == 0 || !(drawn.sd() > 0 && drawn.ess() > 0)) {
            return List.of();
        }
        double[] places = new double[count];
        double[] logMasses = new double[count + 1];
        for (int i = 0; i < count; i++) {
            int from = i / SLICES;
            double part = (i % SLICES + 0.5) / SLICES;
            double width = profile.theta()[from + 1] - profile.theta()[from];
            places[i] = profile.theta()[from] + part * width;
            logMasses[i] = (1 - part) * profile.logDensity()[from]
                    + part * profile.logDensity()[from + 1]
                    + Math.log(width / SLICES);
        }
        logMasses[count] = logMassElsewhere;
        double[] shares = Logs.shares(logMasses);
        double[] values = Arrays.stream(thetas).map(units).toArray();
        double[] placeValues = Arrays.stream(places).map(units).toArray();
        Marginal ofValues = analysis.describe(values);
        List<TailGap> gaps = new ArrayList<>();
        for (int side : new int[] {-1, 1}) {
            Reach inTheta =
                    new Reach(Tail.of(thetas, analysis.weights(), side, drawn), Tail.of(places, shares, side, drawn));
            Reach inUnits = new Reach(
                    Tail.of(values, analysis.weights(), side, ofValues), Tail.of(placeValues, shares, side, ofValues));
            double edge = side > 0 ? drawn.q95() : drawn.q05();
            gaps.add(new TailGap(
                    profile.parameter(), side, edge, inTheta.profiled.share, inTheta, inUnits, drawn.ess()));
        }
        return gaps;
    }

    /** The shift of the mean of theta, in sds, that the draws' tail lacks. */
    double shift() {
        return inTheta.shift();
    }

    /** Whether the profile's tail lies further out on average. */
    boolean longer() {
        return inTheta.profiled.first / share > inTheta.drawn.first / inTheta.drawn.share;
    }

    /** Whether the gap is beyond the errors of both estimates, and changes the mean, the sd or the quantile. */
    boolean spoils() {
        return exceeds(1);
    }

    /** Whether it is twice that, which a longer run of the same sampler does not make up. */
    boolean gross() {
        return exceeds(2);
    }

    /** Whether it is about half of what spoils, and so worth more draws. */
    boolean suspect() {
        return exceeds(0.45);
    }

    /**
     * A reach must show on both scales. Theta stretches a tail that a bound has made harmless, and the units of a wide
     * log-normal prior stretch one that no run can resolve.
     */
    private boolean exceeds(double strictness) {
        double error = 1 / Math.sqrt(ess);
        return share - LEVEL > strictness * Math.max(0.085, 5 * error * Math.sqrt(LEVEL))
                || (inTheta.exceeds(strictness, error) && inUnits.exceeds(strictness, error));
    }
}
