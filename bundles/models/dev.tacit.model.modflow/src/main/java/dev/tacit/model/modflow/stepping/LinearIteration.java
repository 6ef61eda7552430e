package dev.tacit.model.modflow.stepping;

import dev.tacit.sparse.AndersonMixer;
import dev.tacit.sparse.TransferMatrix;
import java.util.Arrays;

/** Solves with one step's Jacobian, or with its transpose. The solution of the step before is the first guess. */
final class LinearIteration extends LaneIteration {
    /** The error that a solve may leave, as a share of the solution's largest value. */
    private static final double TOLERANCE = 5e-8;

    private static final int MOST_ITERATIONS = 40;

    final double[] load;
    final double[] solution;

    private final boolean transposed;
    private boolean exact;
    private double tolerance;

    LinearIteration(PointEquations point, boolean transposed) {
        super(point);
        this.transposed = transposed;
        load = new double[correction.length];
        solution = new double[correction.length];
    }

    /** After {@link #start}, once the load has been set. */
    void linearize(double[] state) {
        point.clearHeld(load);
        point.clearHeld(solution);
        exact = false;
        if (AndersonMixer.largest(load, load.length) == 0) {
            Arrays.fill(solution, 0);
            stop();
        } else {
            point.differentiate(state);
        }
    }

    @Override
    void residual() {
        point.jacobian.residual(solution, load, transposed, correction);
    }

    @Override
    TransferMatrix matrix() {
        exact = true;
        return point.jacobian;
    }

    @Override
    void correct(double size) {
        if (slow(size) && !exact) {
            renew = true;
            if (!(size < lastSize)) {
                Arrays.fill(solution, 0);
            }
            return;
        }
        if (iterations <= 2 || fresh) {
            tolerance = TOLERANCE * Math.max(size, AndersonMixer.largest(solution, cells));
        }
        if (converged(size, tolerance) || (exact && size <= 10 * tolerance)) {
            subtractCorrection(solution);
            stop();
        } else if (iterations == MOST_ITERATIONS || !Double.isFinite(size)) {
            fail("a derivative did not converge");
        } else {
            advance(solution, size);
        }
    }
}
