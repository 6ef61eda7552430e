package dev.tacit.model.modflow.stress;

import dev.tacit.math.Numbers;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.network.NativeRefusal;
import java.util.Arrays;
import java.util.Set;

/** The times of a time series, and how its method makes one value for a step from those at the times. */
record SeriesTimes(InputLine source, String method, double[] times) {
    /** A step may overrun the series by the rounding of its times. */
    private static final double ROUNDING = 1e-9;

    interface Share {
        void of(int index, double weight);
    }

    SeriesTimes {
        if (!Set.of("STEPWISE", "LINEAR", "LINEAREND").contains(method)) {
            throw new NativeRefusal(source, "the method " + InputLine.quoted(method));
        }
        for (int k = 1; k < times.length; k++) {
            if (times[k] <= times[k - 1]) {
                throw source.error("the times of this series do not rise. Put them in order.");
            }
        }
    }

    /** The mean over the step, or for LINEAREND the value at its end. A STEPWISE series keeps its last value. */
    void shares(double start, double end, Share share) {
        boolean stepwise = method.equals("STEPWISE");
        double from = method.equals("LINEAREND") ? end : start;
        int last = times.length - 1;
        if (last < 0 || from < times[0] - ROUNDING * end || (!stepwise && end > times[last] + ROUNDING * end)) {
            throw source.error("this series does not cover the step that ends at time " + Numbers.atMost(end, 10)
                    + ". Extend it.");
        }
        int found = Arrays.binarySearch(times, from);
        for (int k = Math.max(0, found < 0 ? -found - 2 : found); ; k++) {
            double until = k == last ? end : Math.min(end, times[k + 1]);
            double weight = method.equals("LINEAREND") || end == start ? 1 : (until - from) / (end - start);
            double along = stepwise || k == last ? 0 : ((from + until) / 2 - times[k]) / (times[k + 1] - times[k]);
            share.of(k, weight * (1 - along));
            share.of(Math.min(last, k + 1), weight * along);
            if (until == end) {
                return;
            }
            from = until;
        }
    }
}
