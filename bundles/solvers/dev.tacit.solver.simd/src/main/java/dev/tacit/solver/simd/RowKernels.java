package dev.tacit.solver.simd;

import static dev.tacit.dense.FusedVectors.EXACT;
import static dev.tacit.dense.FusedVectors.plus;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.tacit.solver.frontal.ScalarKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels for a lone system. Large fronts, where most of its work lies, are updated by vectors of rows. */
public final class RowKernels extends ScalarKernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private static final int TALL = 2 * LANES;

    /** Grids whose fronts are all smaller are solved before a vector kernel would be compiled. */
    private static final int LARGE = 112;

    @Override
    public void update(
            double[] memory,
            int from,
            int stride,
            int pivots,
            int length,
            int columns,
            int[] rows,
            int firstRow,
            int to,
            int toStride) {
        for (int j = 0; j < columns; j += 2) {
            int next = Math.min(j + 1, columns - 1);
            int left = to + rows[firstRow + j] * toStride;
            int right = to + rows[firstRow + next] * toStride;
            int i = j;
            while (i < length) {
                if (stride > LARGE
                        && i + TALL <= length
                        && rows[firstRow + i + TALL - 1] - rows[firstRow + i] == TALL - 1) {
                    tallTile(
                            memory,
                            from + i,
                            stride,
                            pivots,
                            j - i,
                            next - i,
                            left + rows[firstRow + i],
                            right + rows[firstRow + i]);
                    i += TALL;
                } else {
                    tile(memory, from + i, stride, pivots, j - i, next - i, rows, firstRow + i, left, right);
                    i += 4;
                }
            }
        }
    }

    /** {@link #tile} for two vectors of rows that are adjacent in the target too. */
    private static void tallTile(
            double[] memory, int from, int stride, int pivots, int toLeft, int toRight, int left, int right) {
        DoubleVector left0 = fromArray(SPECIES, memory, left);
        DoubleVector left1 = fromArray(SPECIES, memory, left + LANES);
        DoubleVector right0 = fromArray(SPECIES, memory, right);
        DoubleVector right1 = fromArray(SPECIES, memory, right + LANES);
        for (int k = from, end = from + pivots * stride; k < end; k += stride) {
            DoubleVector forLeft = DoubleVector.broadcast(SPECIES, memory[k + toLeft]);
            DoubleVector forRight = DoubleVector.broadcast(SPECIES, memory[k + toRight]);
            DoubleVector rows0 = fromArray(SPECIES, memory, k);
            DoubleVector rows1 = fromArray(SPECIES, memory, k + LANES);
            left0 = plus(left0, rows0, forLeft);
            right0 = plus(right0, rows0, forRight);
            left1 = plus(left1, rows1, forLeft);
            right1 = plus(right1, rows1, forRight);
        }
        EXACT.cast(left0).intoArray(memory, left);
        EXACT.cast(left1).intoArray(memory, left + LANES);
        EXACT.cast(right0).intoArray(memory, right);
        EXACT.cast(right1).intoArray(memory, right + LANES);
    }
}
