package dev.tacit.solver.simd;

import static dev.tacit.dense.FusedVectors.EXACT;
import static dev.tacit.dense.FusedVectors.plus;
import static jdk.incubator.vector.DoubleVector.fromArray;

import dev.tacit.solver.frontal.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link LaneKernels#update} of the first one, two or three columns, a, b and c, with four rows of each in registers. The
 * factor's columns start at {@code from}, and at each stride before {@code end}. A fourth column would be no faster, and
 * makes a method so long that JDK 17 sometimes boxes its vectors.
 */
final class LaneTiles {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Changes no index. It shows the compiler that neighbours cannot overflow, so that they share one address. */
    private static final int BOUND = Kernels.LONGEST_IN_LANES - 1;

    private LaneTiles() {}

    static void byOne(
            double[] memory, int from, int stride, int end, int length, int[] rows, int first, int to, int toStride) {
        int a = to + rows[first] * toStride;
        int i = 0;
        do {
            int at0 = rows[first + i] * LANES;
            int at1 = rows[first + i + 1] * LANES;
            int at2 = rows[first + i + 2] * LANES;
            int at3 = rows[first + i + 3] * LANES;
            DoubleVector a0 = fromArray(SPECIES, memory, a + at0);
            DoubleVector a1 = fromArray(SPECIES, memory, a + at1);
            DoubleVector a2 = fromArray(SPECIES, memory, a + at2);
            DoubleVector a3 = fromArray(SPECIES, memory, a + at3);
            int k = from;
            do {
                int top = k & BOUND;
                int row = (k + i * LANES) & BOUND;
                DoubleVector row0 = fromArray(SPECIES, memory, row);
                DoubleVector row1 = fromArray(SPECIES, memory, row + LANES);
                DoubleVector row2 = fromArray(SPECIES, memory, row + 2 * LANES);
                DoubleVector row3 = fromArray(SPECIES, memory, row + 3 * LANES);
                DoubleVector forA = fromArray(SPECIES, memory, top);
                a0 = plus(a0, row0, forA);
                a1 = plus(a1, row1, forA);
                a2 = plus(a2, row2, forA);
                a3 = plus(a3, row3, forA);
                k += stride;
            } while (k < end);
            EXACT.cast(a0).intoArray(memory, a + at0);
            EXACT.cast(a1).intoArray(memory, a + at1);
            EXACT.cast(a2).intoArray(memory, a + at2);
            EXACT.cast(a3).intoArray(memory, a + at3);
            i += 4;
        } while (i < length);
    }

    static void byTwo(
            double[] memory, int from, int stride, int end, int length, int[] rows, int first, int to, int toStride) {
        int a = to + rows[first] * toStride;
        int b = to + rows[first + 1] * toStride;
        int i = 0;
        do {
            int at0 = rows[first + i] * LANES;
            int at1 = rows[first + i + 1] * LANES;
            int at2 = rows[first + i + 2] * LANES;
            int at3 = rows[first + i + 3] * LANES;
            DoubleVector a0 = fromArray(SPECIES, memory, a + at0);
            DoubleVector a1 = fromArray(SPECIES, memory, a + at1);
            DoubleVector a2 = fromArray(SPECIES, memory, a + at2);
            DoubleVector a3 = fromArray(SPECIES, memory, a + at3);
            DoubleVector b0 = fromArray(SPECIES, memory, b + at0);
            DoubleVector b1 = fromArray(SPECIES, memory, b + at1);
            DoubleVector b2 = fromArray(SPECIES, memory, b + at2);
            DoubleVector b3 = fromArray(SPECIES, memory, b + at3);
            int k = from;
            do {
                int top = k & BOUND;
                int row = (k + i * LANES) & BOUND;
                DoubleVector row0 = fromArray(SPECIES, memory, row);
                DoubleVector row1 = fromArray(SPECIES, memory, row + LANES);
                DoubleVector row2 = fromArray(SPECIES, memory, row + 2 * LANES);
                DoubleVector row3 = fromArray(SPECIES, memory, row + 3 * LANES);
                DoubleVector forA = fromArray(SPECIES, memory, top);
                a0 = plus(a0, row0, forA);
                a1 = plus(a1, row1, forA);
                a2 = plus(a2, row2, forA);
                a3 = plus(a3, row3, forA);
                DoubleVector forB = fromArray(SPECIES, memory, top + LANES);
                b0 = plus(b0, row0, forB);
                b1 = plus(b1, row1, forB);
                b2 = plus(b2, row2, forB);
                b3 = plus(b3, row3, forB);
                k += stride;
            } while (k < end);
            EXACT.cast(a0).intoArray(memory, a + at0);
            EXACT.cast(a1).intoArray(memory, a + at1);
            EXACT.cast(a2).intoArray(memory, a + at2);
            EXACT.cast(a3).intoArray(memory, a + at3);
            EXACT.cast(b0).intoArray(memory, b + at0);
            EXACT.cast(b1).intoArray(memory, b + at1);
            EXACT.cast(b2).intoArray(memory, b + at2);
            EXACT.cast(b3).intoArray(memory, b + at3);
            i += 4;
        } while (i < length);
    }

    /** One row at a time, so that the sums and their terms just fill the 16 registers of AVX2. */
    static void byThree(
            double[] memory, int from, int stride, int end, int length, int[] rows, int first, int to, int toStride) {
        int a = to + rows[first] * toStride;
        int b = to + rows[first + 1] * toStride;
        int c = to + rows[first + 2] * toStride;
        int i = 0;
        do {
            int at0 = rows[first + i] * LANES;
            int at1 = rows[first + i + 1] * LANES;
            int at2 = rows[first + i + 2] * LANES;
            int at3 = rows[first + i + 3] * LANES;
            DoubleVector a0 = fromArray(SPECIES, memory, a + at0);
            DoubleVector a1 = fromArray(SPECIES, memory, a + at1);
            DoubleVector a2 = fromArray(SPECIES, memory, a + at2);
            DoubleVector a3 = fromArray(SPECIES, memory, a + at3);
            DoubleVector b0 = fromArray(SPECIES, memory, b + at0);
            DoubleVector b1 = fromArray(SPECIES, memory, b + at1);
            DoubleVector b2 = fromArray(SPECIES, memory, b + at2);
            DoubleVector b3 = fromArray(SPECIES, memory, b + at3);
            DoubleVector c0 = fromArray(SPECIES, memory, c + at0);
            DoubleVector c1 = fromArray(SPECIES, memory, c + at1);
            DoubleVector c2 = fromArray(SPECIES, memory, c + at2);
            DoubleVector c3 = fromArray(SPECIES, memory, c + at3);
            int k = from;
            do {
                int top = k & BOUND;
                int row = (k + i * LANES) & BOUND;
                DoubleVector forA = fromArray(SPECIES, memory, top);
                DoubleVector forB = fromArray(SPECIES, memory, top + LANES);
                DoubleVector forC = fromArray(SPECIES, memory, top + 2 * LANES);
                DoubleVector row0 = fromArray(SPECIES, memory, row);
                a0 = plus(a0, row0, forA);
                b0 = plus(b0, row0, forB);
                c0 = plus(c0, row0, forC);
                DoubleVector row1 = fromArray(SPECIES, memory, row + LANES);
                a1 = plus(a1, row1, forA);
                b1 = plus(b1, row1, forB);
                c1 = plus(c1, row1, forC);
                DoubleVector row2 = fromArray(SPECIES, memory, row + 2 * LANES);
                a2 = plus(a2, row2, forA);
                b2 = plus(b2, row2, forB);
                c2 = plus(c2, row2, forC);
                DoubleVector row3 = fromArray(SPECIES, memory, row + 3 * LANES);
                a3 = plus(a3, row3, forA);
                b3 = plus(b3, row3, forB);
                c3 = plus(c3, row3, forC);
                k += stride;
            } while (k < end);
            EXACT.cast(a0).intoArray(memory, a + at0);
            EXACT.cast(a1).intoArray(memory, a + at1);
            EXACT.cast(a2).intoArray(memory, a + at2);
            EXACT.cast(a3).intoArray(memory, a + at3);
            EXACT.cast(b0).intoArray(memory, b + at0);
            EXACT.cast(b1).intoArray(memory, b + at1);
            EXACT.cast(b2).intoArray(memory, b + at2);
            EXACT.cast(b3).intoArray(memory, b + at3);
            EXACT.cast(c0).intoArray(memory, c + at0);
            EXACT.cast(c1).intoArray(memory, c + at1);
            EXACT.cast(c2).intoArray(memory, c + at2);
            EXACT.cast(c3).intoArray(memory, c + at3);
            i += 4;
        } while (i < length);
    }
}
