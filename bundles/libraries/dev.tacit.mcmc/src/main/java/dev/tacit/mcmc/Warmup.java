package dev.tacit.mcmc;

import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.tuning.TuningStage;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * The windows of warm-up. All chains finish one before any starts the next, and the frame changes only between them. The
 * first forgets the starts, the middle ones fit the frame, and the last tunes the step to it.
 */
final class Warmup {
    /** Each window's share of the planned length. */
    private static final double[] SHARES = {0.1, 0.2, 0.5, 0.2};

    /** The running sum of those: how much of warm-up's solves may be gone when each window ends. */
    private static final double[] DEADLINES = {0.1, 0.3, 0.8, 1};

    private static final int LAST_FIT = SHARES.length - 2;

    private static final int MOST_DOUBLINGS = 4;

    private final int planned;
    private final int enough;
    private int window;
    private int doublings;
    private long end;

    /** The last fit is repeated at twice the length while its slowest direction has not {@code enough} independent draws. */
    Warmup(int planned, int enough) {
        this.planned = planned;
        this.enough = enough;
        this.end = length();
    }

    /** Gradients teach much more than points. The slowest of many directions also looks slower than it is. */
    static int enough(DerivativeOrder need, int dimension) {
        return need == DerivativeOrder.VALUE ? 200 : 8 + 40 / dimension;
    }

    boolean over() {
        return window == SHARES.length;
    }

    /** The step at which this window ends, or at which the last one did. */
    long end() {
        return end;
    }

    TuningStage learning() {
        return window == 0 || window > LAST_FIT ? TuningStage.STEP : TuningStage.STEP_AND_FRAME;
    }

    /**
     * Ends the windows that the chains have finished, or that have had their part of the budget.
     *
     * @param spent the share of its solves that warm-up has used, which is 0 without a budget
     * @return whether a window was cut short
     */
    boolean keepUp(WalkerPool pool, double spent) {
        boolean cut = false;
        while (!over() && (pool.steps() >= end || spent >= DEADLINES[window])) {
            if (pool.steps() < end) {
                pool.level();
                end = pool.steps();
                cut = true;
            }
            // A repeat is twice as long as the fit before it, and would be worse than that if it were cut early.
            if (window == LAST_FIT
                    && doublings < MOST_DOUBLINGS
                    && spent < DEADLINES[LAST_FIT] / 2
                    && pool.fewestDraws() < enough) {
                doublings++;
            } else {
                window++;
            }
            pool.endWindow();
            if (window > LAST_FIT) {
                pool.cross();
            }
            end += over() ? 0 : length();
        }
        return cut;
    }

    private long length() {
        long before = Math.round(planned * Arrays.stream(SHARES, 0, window).sum());
        return (Math.round(planned * Arrays.stream(SHARES, 0, window + 1).sum()) - before) << doublings;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(window);
        out.writeInt(doublings);
        out.writeLong(end);
    }

    void restore(DataInput in) throws IOException {
        window = in.readInt();
        doublings = in.readInt();
        end = in.readLong();
    }
}
