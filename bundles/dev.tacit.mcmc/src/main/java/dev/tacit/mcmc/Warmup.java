package dev.tacit.mcmc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The windows of warm-up. All chains finish one before any starts the next, and the frame changes only between them. */
final class Warmup {
    /** Where each window ends, as a share of the whole. The first forgets the starts, and the last tunes the step. */
    private static final double[] ENDS = {0.1, 0.25, 0.45, 0.8, 1};

    private final int length;
    private int window;

    Warmup(int length) {
        this.length = length;
    }

    boolean over() {
        return window == ENDS.length;
    }

    /** The step at which this window ends, or at which the last one did. */
    long end() {
        return Math.round(length * ENDS[Math.min(window, ENDS.length - 1)]);
    }

    Learning learning() {
        return window == 0 || window == ENDS.length - 1 ? Learning.STEP : Learning.STEP_AND_FRAME;
    }

    /** Ends the windows that the chains have finished. */
    void keepUp(Ensemble ensemble) {
        while (!over() && ensemble.steps() >= end()) {
            ensemble.endWindow();
            window++;
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(window);
    }

    void restore(DataInput in) throws IOException {
        window = in.readInt();
    }
}
