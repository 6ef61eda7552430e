package dev.tacit.solver.simd;

import dev.tacit.solver.frontal.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Finds where an array's cache lines begin, since vectors that straddle two make the solver a third slower. Java does not
 * tell an array's address, and the collector may change it, so each offset is timed. A wrong answer costs speed alone.
 */
final class Alignment {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int STORES = 2048 / LANES;

    private Alignment() {}

    /** The offset at which vectors are stored soonest. Spoils the first {@link Kernels#SLACK} numbers. */
    static int of(double[] memory) {
        int best = 0;
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < 2 * LANES; trial++) {
            long start = System.nanoTime();
            store(memory, trial % LANES);
            long time = System.nanoTime() - start;
            if (time < least) {
                least = time;
                best = trial % LANES;
            }
        }
        return best;
    }

    /** The stores lie apart, because the processor merges neighbours. */
    private static void store(double[] memory, int offset) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int round = 0; round < STORES / 4; round++) {
            int at = offset + (round & 1) * 13 * LANES;
            zero.intoArray(memory, at);
            zero.intoArray(memory, at + 3 * LANES);
            zero.intoArray(memory, at + 6 * LANES);
            zero.intoArray(memory, at + 9 * LANES);
        }
    }
}
