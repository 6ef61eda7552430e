package dev.tacit.model.modflow.stepping;

import dev.tacit.model.modflow.network.SoftBottom;
import dev.tacit.model.modflow.terms.CellWetting;
import dev.tacit.sparse.TransferMatrix;
import java.util.List;
import java.util.stream.IntStream;

/** Newton's method for the state at the end of a step. */
final class HeadIteration extends LaneIteration {
    /** The error that a step may leave in a head, in the model's unit of length. */
    private static final double TOLERANCE = 2e-8;

    private static final int MOST_ITERATIONS = 600;
    /** Without NEWTON, a cell that is less full than this is taken to be going dry. */
    private static final double DRY = 1e-7;

    /** A step that needs more new factors than this starts again: with NEWTON on soft bottoms that narrow by stages, and else by Picard's iteration. */
    private static final int PATIENCE = 15;

    /** The correction at which Picard's iteration hands over. */
    private static final double HANDOVER = 1e-3;

    /** The level up to which NEWTON rounds the saturation. */
    private static final double FILM = 1e-6;

    private static final double WIDEST = 0.1;
    private static final double NARROWING = 0.25;
    private static final double NARROWEST = 1e-7;

    final double[] state;

    private final CellWetting wetting;
    private final int[] convertible;
    private final double[] guess;
    private final double[] previous;
    /** By cell, the last correction from new factors, and the share of the next that is taken. */
    private final double[] lastFresh;

    private final double[] damping;
    private int step;
    private int renewals;
    private boolean restarted;
    private double softness;
    /** Whether the last move came from old factors, and so is taken back if it made things worse. */
    private boolean mixed;

    HeadIteration(PointEquations point) {
        super(point);
        wetting = point.equations.wetting;
        convertible = IntStream.range(0, cells).filter(wetting::isConvertible).toArray();
        state = new double[correction.length];
        guess = new double[correction.length];
        previous = new double[correction.length];
        lastFresh = new double[cells];
        damping = new double[cells];
    }

    /** The first guess is the state before, moved as the reference moves from {@code from} to {@code to}. */
    void start(int newStep, double[] before, double[] from, double[] to) {
        step = newStep;
        renewals = 0;
        mixed = false;
        restarted = false;
        start(step, before);
        System.arraycopy(before, 0, previous, 0, state.length);
        for (int node = 0; node < state.length; node++) {
            state[node] = before[node] + (to[node] - from[node]);
        }
        for (int node : convertible) {
            if (wetting.canDry(node) && wetting.level(node, state[node]) <= DRY) {
                state[node] = before[node];
            }
        }
        point.equations.held.impose(step, state);
        System.arraycopy(state, 0, guess, 0, state.length);
    }

    @Override
    void residual() {
        point.residual(state, correction);
    }

    /** A drawn-down cell may take in less as its head falls. Leaving that out keeps the iteration on the stable branch. */
    @Override
    TransferMatrix matrix() {
        point.differentiate(state);
        for (double[] transfers : List.of(point.jacobian.forward(), point.jacobian.backward())) {
            for (int e = 0; e < transfers.length; e++) {
                transfers[e] = Math.max(0, transfers[e]);
            }
        }
        return point.jacobian;
    }

    @Override
    void correct(double size) {
        if (softness == 0 && converged(size, TOLERANCE)) {
            subtractCorrection(state);
            stop();
        } else if (!restarted && (renewals == PATIENCE || (fresh && !Double.isFinite(size)))) {
            restart();
        } else if (iterations >= MOST_ITERATIONS || (fresh && !Double.isFinite(size))) {
            fail("did not converge in time step " + (step + 1));
        } else if (softness > 0 && wetting.isNewton()) {
            softStep();
        } else if (softness > 0) {
            picardStep(size);
        } else if (slow(size)) {
            renew = true;
            if (mixed && !(size < lastSize)) {
                System.arraycopy(previous, 0, state, 0, state.length);
            }
        } else {
            System.arraycopy(state, 0, previous, 0, state.length);
            boolean damped = fresh && damp();
            advance(state, size);
            mixed = !fresh;
            renew = limit() || damped;
        }
    }

    private void restart() {
        restarted = true;
        System.arraycopy(guess, 0, state, 0, state.length);
        soften(WIDEST);
    }

    /** As the program iterates without NEWTON, until Newton's method can take over. */
    private void picardStep(double size) {
        System.arraycopy(state, 0, previous, 0, state.length);
        damp();
        subtractCorrection(state);
        renew = true;
        if (!limit() && size < HANDOVER) {
            soften(0);
        }
    }

    private void soften(double width) {
        softness = width;
        point.soften(width);
        renewals = 0;
        renew = true;
    }

    /** No cell's filling changes more than fourfold. Once none changes by half, the bottoms narrow. */
    private void softStep() {
        boolean settled = !damp() || renewals > PATIENCE;
        System.arraycopy(state, 0, previous, 0, state.length);
        subtractCorrection(state);
        for (int node : convertible) {
            double from = Math.min(1, SoftBottom.filled(wetting.level(node, previous[node]), softness));
            double to = Math.min(1, SoftBottom.filled(wetting.level(node, state[node]), softness));
            settled &= (to > from / 1.5 && to < from * 1.5) || renewals > PATIENCE;
            if (to < from / 4 || to > from * 4) {
                state[node] = wetting.head(node, SoftBottom.level(to < from ? from / 4 : from * 4, softness));
            }
        }
        renew = true;
        if (settled) {
            soften(softness > NARROWEST ? softness * NARROWING : 0);
        }
    }

    /** Halves the steps of the cells that swing to and fro across a kink. Returns whether any is held back. */
    private boolean damp() {
        boolean any = false;
        for (int node = 0; node < cells; node++) {
            boolean swings = renewals > 2
                    && correction[node] * lastFresh[node] < 0
                    && Math.abs(correction[node]) > 0.5 * Math.abs(lastFresh[node]);
            damping[node] = renewals == 0 ? 1 : swings ? damping[node] / 2 : Math.min(1, damping[node] * 1.5);
            lastFresh[node] = correction[node];
            any |= damping[node] < 1 && Math.abs(correction[node]) > 10 * TOLERANCE;
            correction[node] *= damping[node];
        }
        renewals++;
        return any;
    }

    /** A linear model of a cell holds only between its bottom and its top. Returns whether a head was stopped. */
    private boolean limit() {
        boolean stopped = false;
        for (int node : convertible) {
            double from = wetting.level(node, previous[node]);
            double to = wetting.level(node, state[node]);
            double allowed = to;
            if (to < 0.1 * from && (from > 1e-3 || wetting.canDry(node))) {
                allowed = 0.1 * Math.min(1, from);
            } else if (restarted && wetting.isNewton() && from < 1e-3 && to > 4 * Math.max(from, FILM)) {
                // The soft bottoms have left the state close. A leap from a film of water would flood the dry cells
                // around.
                allowed = 4 * Math.max(from, FILM);
            } else if (to > 0.1 && from < 1e-3) {
                allowed = 0.1;
            } else if (to > from + 10) {
                allowed = from + 10;
            }
            if (allowed != to && !point.isHeld(node)) {
                state[node] = wetting.head(node, allowed);
                stopped = true;
                if (wetting.canDry(node) && allowed < DRY && !restarted) {
                    restart();
                    return true;
                } else if (wetting.canDry(node) && allowed < DRY) {
                    fail("left " + point.equations.network.describe(node) + " dry in time step " + (step + 1)
                            + ", which the native engine follows only with NEWTON");
                }
            }
        }
        return stopped;
    }
}
