package dev.tacit.model.modflow.request;

import java.util.Arrays;

/**
 * Takes a value at one time from those at the ends of the steps: weight * values[step] + (1 - weight) * values[step - 1].
 * Before step 0 stands the initial head.
 */
public record StepWeights(int step, double weight) {
    /** A time that is printed to seven digits or more still means the end of its step. */
    static final double ROUNDING = 1e-7;

    /**
     * @param linear whether the value is linear between the steps' ends. If not it is constant in each step
     * @param fromStart whether the first step leads on from an initial value
     */
    static StepWeights at(double[] ends, double time, boolean linear, boolean fromStart) {
        int found = Arrays.binarySearch(ends, time);
        int step = Math.min(ends.length - 1, found < 0 ? -found - 1 : found);
        double near = Math.min(ROUNDING * time, step == 0 ? 0 : 1e-3 * (ends[step] - ends[step - 1]));
        if (step > 0 && time - ends[step - 1] <= near) {
            return new StepWeights(step - 1, 1);
        }
        double start = step == 0 ? 0 : ends[step - 1];
        boolean whole = !linear || (step == 0 && !fromStart) || ends[step] - time <= near;
        return new StepWeights(step, whole ? 1 : (time - start) / (ends[step] - start));
    }
}
