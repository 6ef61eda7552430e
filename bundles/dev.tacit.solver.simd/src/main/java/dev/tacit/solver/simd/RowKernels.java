package dev.tacit.solver.simd;

import dev.tacit.solver.frontal.ScalarKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels for a lone system. Large fronts, where most of its work lies, are updated by vectors of rows. */
public final class RowKernels extends ScalarKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Grids whose fronts are all smaller are solved before a vector kernel would be compiled. */
    private static final int LARGE = 112;

    @Override
    public void update(
            double[] memory, int at, int stride, int size, int first, int end, int firstPivot, int endPivot) {
        if (size < LARGE) {
            super.update(memory, at, stride, size, first, end, firstPivot, endPivot);
            return;
        }
        int panel = at + firstPivot * stride;
        for (int j = first; j < end; j += 2) {
            int i = j;
            for (; i + 2 * LANES <= size; i += 2 * LANES) {
                tallTile(memory, at + j * stride + i, stride, panel + i, j - i, endPivot - firstPivot);
            }
            for (; i < size; i += 4) {
                tile(memory, at + j * stride + i, stride, panel + i, j - i, endPivot - firstPivot);
            }
        }
    }

    /** {@link #tile} for two vectors of rows. */
    private static void tallTile(double[] memory, int to, int stride, int from, int across, int pivots) {
        DoubleVector left0 = DoubleVector.fromArray(SPECIES, memory, to);
        DoubleVector left1 = DoubleVector.fromArray(SPECIES, memory, to + LANES);
        DoubleVector right0 = DoubleVector.fromArray(SPECIES, memory, to + stride);
        DoubleVector right1 = DoubleVector.fromArray(SPECIES, memory, to + stride + LANES);
        for (int k = from, end = from + pivots * stride; k < end; k += stride) {
            DoubleVector left = DoubleVector.broadcast(SPECIES, memory[k + across]);
            DoubleVector right = DoubleVector.broadcast(SPECIES, memory[k + across + 1]);
            DoubleVector rows0 = DoubleVector.fromArray(SPECIES, memory, k);
            DoubleVector rows1 = DoubleVector.fromArray(SPECIES, memory, k + LANES);
            left0 = left0.sub(rows0.mul(left));
            right0 = right0.sub(rows0.mul(right));
            left1 = left1.sub(rows1.mul(left));
            right1 = right1.sub(rows1.mul(right));
        }
        left0.intoArray(memory, to);
        left1.intoArray(memory, to + LANES);
        right0.intoArray(memory, to + stride);
        right1.intoArray(memory, to + stride + LANES);
    }
}
