package dev.tacit.core.run;

/** Sizes calls of a sampler: long enough to keep the threads busy, and short enough to save and stop between them. */
final class CallPacer {
    private static final double SHORT_SECONDS = 0.04;
    private static final double LONG_SECONDS = 2.5;

    /** A call waits for its slowest point. Over this many batches that wait is small. */
    private static final int SEVERAL = 16;

    private final int most;
    private int batches = 1;
    private double solvesEach;

    /** @param doubles how many numbers a draw holds while it is made */
    CallPacer(int doubles) {
        long room = Math.max(1_000_000, Runtime.getRuntime().maxMemory() / 256);
        most = (int) Math.max(1, Math.min(2048, room / doubles));
    }

    /**
     * Near a budget the calls shrink to the least that a sampler can do, so where it ends does not depend on the clock.
     *
     * @param solvesLeft NaN where there is no budget
     */
    int wanted(int width, int drawsLeft, double solvesLeft) {
        double wanted = Math.min(drawsLeft, Math.max(width, Math.min(most, (long) batches * width)));
        if (!Double.isNaN(solvesLeft)) {
            wanted = solvesEach == 0 ? 1 : Math.min(wanted, solvesLeft / (4 * solvesEach));
        }
        return Math.max(1, (int) wanted);
    }

    void record(int wanted, int drawn, double solves, double seconds) {
        int paidFor = drawn == 0 ? wanted : Math.min(wanted, drawn);
        // A call for one draw may have done a whole round, so an old cost is forgotten, but slowly.
        solvesEach = Math.max(solves / paidFor, Math.max(solvesEach / 2, Double.MIN_NORMAL));
        if (seconds < SHORT_SECONDS || (batches < SEVERAL && seconds < LONG_SECONDS / 2.5)) {
            batches = Math.min(most, 2 * batches);
        } else if (seconds > LONG_SECONDS) {
            batches = Math.max(1, (int) (batches * LONG_SECONDS / (2 * seconds)));
        }
    }
}
