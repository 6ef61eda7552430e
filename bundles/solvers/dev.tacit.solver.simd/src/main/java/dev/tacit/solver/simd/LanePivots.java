package dev.tacit.solver.simd;

import static dev.tacit.dense.FusedVectors.EXACT;
import static dev.tacit.dense.FusedVectors.plus;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.tacit.solver.frontal.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link LaneKernels#pivotPair}, for columns a and b. Each entry catches up and is scaled while it is in a register. The
 * columns to catch up with start at {@code from}, in the diagonal's row.
 */
final class LanePivots {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** As in {@link LaneTiles}. */
    private static final int BOUND = Kernels.LONGEST_IN_LANES - 1;

    private LanePivots() {}

    /** The two diagonals, and the entry between them. */
    static void corner(double[] memory, int from, int diagonal, int stride) {
        DoubleVector a0 = fromArray(SPECIES, memory, diagonal);
        DoubleVector a1 = fromArray(SPECIES, memory, diagonal + LANES);
        DoubleVector b1 = fromArray(SPECIES, memory, diagonal + stride + LANES);
        for (int k = from; k < diagonal; k += stride) {
            DoubleVector row0 = fromArray(SPECIES, memory, k);
            DoubleVector row1 = fromArray(SPECIES, memory, k + LANES);
            a0 = plus(a0, row0, row0);
            a1 = plus(a1, row1, row0);
            b1 = plus(b1, row1, row1);
        }
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector first = EXACT.cast(a0).neg();
        DoubleVector scale = first.sqrt().mul(one.div(first));
        DoubleVector between = EXACT.cast(a1).mul(scale);
        DoubleVector second = plus(b1, between, between).neg();
        scale.intoArray(memory, diagonal);
        between.intoArray(memory, diagonal + LANES);
        second.sqrt().mul(one.div(second)).intoArray(memory, diagonal + stride + LANES);
    }

    /** The rows below the corner, four at a time. */
    static void below(double[] memory, int from, int diagonal, int stride, int length) {
        DoubleVector scaleA = fromArray(SPECIES, memory, diagonal);
        DoubleVector between = fromArray(SPECIES, memory, diagonal + LANES);
        DoubleVector scaleB = fromArray(SPECIES, memory, diagonal + stride + LANES);
        for (int down = 2 * LANES; down < length * LANES; down += 4 * LANES) {
            int a = (diagonal + down) & BOUND;
            int b = (a + stride) & BOUND;
            DoubleVector a0 = fromArray(SPECIES, memory, a);
            DoubleVector a1 = fromArray(SPECIES, memory, a + LANES);
            DoubleVector a2 = fromArray(SPECIES, memory, a + 2 * LANES);
            DoubleVector a3 = fromArray(SPECIES, memory, a + 3 * LANES);
            DoubleVector b0 = fromArray(SPECIES, memory, b);
            DoubleVector b1 = fromArray(SPECIES, memory, b + LANES);
            DoubleVector b2 = fromArray(SPECIES, memory, b + 2 * LANES);
            DoubleVector b3 = fromArray(SPECIES, memory, b + 3 * LANES);
            for (int k = from; k < diagonal; k += stride) {
                int row = (k + down) & BOUND;
                DoubleVector row0 = fromArray(SPECIES, memory, row);
                DoubleVector row1 = fromArray(SPECIES, memory, row + LANES);
                DoubleVector row2 = fromArray(SPECIES, memory, row + 2 * LANES);
                DoubleVector row3 = fromArray(SPECIES, memory, row + 3 * LANES);
                DoubleVector forA = fromArray(SPECIES, memory, k);
                a0 = plus(a0, row0, forA);
                a1 = plus(a1, row1, forA);
                a2 = plus(a2, row2, forA);
                a3 = plus(a3, row3, forA);
                DoubleVector forB = fromArray(SPECIES, memory, k + LANES);
                b0 = plus(b0, row0, forB);
                b1 = plus(b1, row1, forB);
                b2 = plus(b2, row2, forB);
                b3 = plus(b3, row3, forB);
            }
            a0 = EXACT.cast(a0).mul(scaleA);
            a1 = EXACT.cast(a1).mul(scaleA);
            a2 = EXACT.cast(a2).mul(scaleA);
            a3 = EXACT.cast(a3).mul(scaleA);
            b0 = plus(b0, a0, between);
            b1 = plus(b1, a1, between);
            b2 = plus(b2, a2, between);
            b3 = plus(b3, a3, between);
            a0.intoArray(memory, a);
            a1.intoArray(memory, a + LANES);
            a2.intoArray(memory, a + 2 * LANES);
            a3.intoArray(memory, a + 3 * LANES);
            b0.mul(scaleB).intoArray(memory, b);
            b1.mul(scaleB).intoArray(memory, b + LANES);
            b2.mul(scaleB).intoArray(memory, b + 2 * LANES);
            b3.mul(scaleB).intoArray(memory, b + 3 * LANES);
        }
    }
}
