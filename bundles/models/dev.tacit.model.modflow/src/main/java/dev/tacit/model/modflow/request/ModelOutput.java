package dev.tacit.model.modflow.request;

import java.util.function.IntToDoubleFunction;

/**
 * A reading or a forecast, placed in the model.
 *
 * @param label names it in a message
 * @param initial the head at time 0 where the first period is transient, and otherwise NaN
 */
public record ModelOutput(String label, Probe probe, double time, double initial) {
    /** Whether it is a head or a stage. */
    public boolean isLevel() {
        return probe instanceof Probe.Head
                || (probe instanceof Probe.Named named
                        && (named.type().equals("STAGE") || named.type().equals("HEAD")));
    }

    /** A head or a stage is linear between the ends of the steps. A flow is that of the step which holds the time. */
    public StepWeights weights(double[] stepEnds) {
        return StepWeights.at(stepEnds, time, isLevel(), !Double.isNaN(initial));
    }

    /** {@code atStep} gives the probe's value at a step's end, and is asked only for steps that count. */
    public double value(double[] stepEnds, IntToDoubleFunction atStep) {
        StepWeights at = weights(stepEnds);
        if (at.weight() == 1) {
            return atStep.applyAsDouble(at.step());
        }
        double before = at.step() == 0 ? initial : atStep.applyAsDouble(at.step() - 1);
        return before + at.weight() * (atStep.applyAsDouble(at.step()) - before);
    }
}
