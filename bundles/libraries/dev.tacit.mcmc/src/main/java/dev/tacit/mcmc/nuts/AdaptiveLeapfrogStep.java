package dev.tacit.mcmc.nuts;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Precision;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * One step of a trajectory, cut into 1, 2, 4, ... leapfrog steps until the energy holds along it (after Bou-Rabee,
 * Carpenter, Kleppe and Liu 2025). So one step size serves a posterior with both wide and narrow parts. The step is
 * reversible only if the way back would be cut just as finely, so each coarser way back is tried, and must fail.
 */
final class AdaptiveLeapfrogStep {
    /** The range of energy that a step may span. */
    private static final double TOLERANCE = 3;

    private static final int MOST_HALVINGS = 8;

    enum StepStatus {
        UNDER_WAY,
        LANDED,
        IRREVERSIBLE,
        DIVERGED
    }

    private final double step;
    private int halvings;

    /** Where the attempts begin: the step's start, and then its end. */
    private PhasePoint origin;

    /** How often the way out was halved, once it has landed. Until then 0. */
    private int needed;

    private PhasePoint phase;
    private int taken;
    private double lowest;
    private double highest;

    AdaptiveLeapfrogStep(PhasePoint from, double step) {
        this.step = step;
        this.origin = from;
        this.phase = from;
        attempt(0);
    }

    AdaptiveLeapfrogStep(DataInput in) throws IOException {
        step = in.readDouble();
        halvings = in.readInt();
        origin = PhasePoint.read(in);
        needed = in.readInt();
        phase = PhasePoint.read(in);
        taken = in.readInt();
        lowest = in.readDouble();
        highest = in.readDouble();
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(step);
        out.writeInt(halvings);
        origin.save(out);
        out.writeInt(needed);
        phase.save(out);
        out.writeInt(taken);
        out.writeDouble(lowest);
        out.writeDouble(highest);
    }

    double[] wanted() {
        return phase.ahead(leapfrog());
    }

    /** Takes the wanted point, which has not failed. */
    StepStatus advance(Evaluation reached, Precision mass) {
        phase = phase.arrive(reached, leapfrog(), mass);
        lowest = Math.min(lowest, phase.energy());
        highest = Math.max(highest, phase.energy());
        if (!(highest - lowest <= TOLERANCE)) {
            if (halvings == MOST_HALVINGS) {
                return StepStatus.DIVERGED;
            }
            attempt(halvings + 1);
            return halvings == needed ? StepStatus.LANDED : StepStatus.UNDER_WAY;
        }
        if (++taken < 1 << halvings) {
            return StepStatus.UNDER_WAY;
        }
        if (needed > 0) {
            return StepStatus.IRREVERSIBLE;
        }
        origin = phase;
        needed = halvings;
        attempt(0);
        return needed == 0 ? StepStatus.LANDED : StepStatus.UNDER_WAY;
    }

    /** Where it landed. */
    PhasePoint end() {
        return origin;
    }

    boolean whole() {
        return needed == 0;
    }

    private double leapfrog() {
        return Math.scalb(needed > 0 ? -step : step, -halvings);
    }

    private void attempt(int withHalvings) {
        halvings = withHalvings;
        phase = origin;
        taken = 0;
        lowest = origin.energy();
        highest = lowest;
    }
}
