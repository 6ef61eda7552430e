package dev.tacit.model.modflow.stepping;

import dev.tacit.api.StopException;
import dev.tacit.sparse.AndersonMixer;
import dev.tacit.sparse.LaneFactors;
import dev.tacit.sparse.TransferMatrix;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves one step in one lane, by corrections from the factors of an earlier Jacobian for as long as those serve. Each lane
 * decides alone when to renew its own, so its result does not depend on the batch.
 */
abstract class LaneIteration {
    /** The factors serve while each correction is at most this share of the one before. */
    private static final double CONTRACTION = 0.35;
    /** Corrections that fall faster than this are not mixed. */
    private static final double BRISK = 0.04;

    /** A factorisation costs about as much as ten corrections, so it pays after a step that took more than this. */
    private static final int MANY = 10;
    /** The most by which the step's length may differ from that in the factors. */
    private static final double STRETCH = 1.6;

    private static final double[] IDLE = {};

    final PointEquations point;
    final int cells;
    private final AndersonMixer mixer;
    /** The residual, which the solve turns into the correction. */
    final double[] correction;

    int iterations;
    /** Whether the next correction needs new factors, and whether the last one had them. */
    boolean renew = true;

    boolean fresh;
    double lastSize;

    private double lastRate = 1;
    private double factoredRate;
    private boolean running;
    private @Nullable String failure;

    LaneIteration(PointEquations point) {
        this.point = point;
        cells = point.equations.network.cells();
        correction = new double[point.equations.start.length];
        mixer = new AndersonMixer(correction.length, cells);
    }

    /** Runs all that have been started to their ends, with one solve for a correction of each. */
    static void finish(List<? extends LaneIteration> lanes, LaneFactors factors, boolean transposed) {
        double[][] loads = new double[lanes.size()][];
        while (lanes.stream().anyMatch(LaneIteration::isRunning)) {
            if (Thread.currentThread().isInterrupted()) {
                throw new StopException("Interrupted while the model ran.");
            }
            for (int lane = 0; lane < loads.length; lane++) {
                LaneIteration one = lanes.get(lane);
                loads[lane] = one.running ? one.load(factors, lane) : IDLE;
            }
            factors.solve(loads, transposed);
            for (LaneIteration one : lanes) {
                if (one.running) {
                    one.iterations++;
                    double size = AndersonMixer.largest(one.correction, one.cells);
                    one.correct(size);
                }
            }
        }
    }

    /** Sets {@link #correction} to the residual. */
    abstract void residual();

    /** The matrix to factor. */
    abstract TransferMatrix matrix();

    /** Takes the correction, whose largest head has this size. */
    abstract void correct(double size);

    final void start(int step, double[] before) {
        boolean otherCells = point.begin(step, before);
        renew |= otherCells
                || iterations > MANY
                || point.rate() > STRETCH * factoredRate
                || factoredRate > STRETCH * point.rate();
        iterations = 0;
        lastSize = Double.NaN;
        mixer.forget();
        running = true;
    }

    /**
     * Whether the error that this correction leaves is within the tolerance, at the slower of the last two rates. A small
     * correction from old factors proves little, unless the corrections are falling fast.
     */
    final boolean converged(double size, double tolerance) {
        double rate = Math.max(size / lastSize, lastRate);
        return size <= (fresh ? 10 : 1e-2) * tolerance
                || (size <= 10 * tolerance && size <= CONTRACTION * lastSize)
                || (size <= 1000 * tolerance && size * rate <= tolerance);
    }

    /** Moves x by the correction. Where the factors are close, mixing would cost more than it saves. */
    final void advance(double[] x, double size) {
        lastRate = Double.isNaN(lastSize) ? lastRate : size / lastSize;
        lastSize = size;
        if (lastRate > BRISK) {
            mixer.advance(x, correction);
        } else {
            mixer.forget();
            subtractCorrection(x);
        }
    }

    final void subtractCorrection(double[] x) {
        for (int node = 0; node < x.length; node++) {
            x[node] -= correction[node];
        }
    }

    final boolean slow(double size) {
        return !fresh && (size > CONTRACTION * lastSize || !Double.isFinite(size));
    }

    final void stop() {
        running = false;
    }

    final void fail(String reason) {
        failure = reason;
        running = false;
    }

    final Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private boolean isRunning() {
        return running;
    }

    private double[] load(LaneFactors factors, int lane) {
        residual();
        fresh = renew;
        if (renew) {
            factors.set(lane, matrix());
            factoredRate = point.rate();
            mixer.forget();
            renew = false;
        }
        return correction;
    }
}
