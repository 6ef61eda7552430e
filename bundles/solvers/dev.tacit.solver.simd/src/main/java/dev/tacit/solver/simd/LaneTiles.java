package dev.tacit.solver.simd;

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

    /**
     * Tells the compiler the class of a sum that goes round a loop. JDK 17 would ask its profile, and in about one JVM of
     * ten then box the sum, which makes every solve ten times slower. Without the casts, {@code -XX:PerMethodTrapLimit=0
     * -XX:PerBytecodeTrapLimit=0} makes it happen every time.
     */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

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
                a0 = EXACT.cast(a0).sub(row0.mul(forA));
                a1 = EXACT.cast(a1).sub(row1.mul(forA));
                a2 = EXACT.cast(a2).sub(row2.mul(forA));
                a3 = EXACT.cast(a3).sub(row3.mul(forA));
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
                a0 = EXACT.cast(a0).sub(row0.mul(forA));
                a1 = EXACT.cast(a1).sub(row1.mul(forA));
                a2 = EXACT.cast(a2).sub(row2.mul(forA));
                a3 = EXACT.cast(a3).sub(row3.mul(forA));
                DoubleVector forB = fromArray(SPECIES, memory, top + LANES);
                b0 = EXACT.cast(b0).sub(row0.mul(forB));
                b1 = EXACT.cast(b1).sub(row1.mul(forB));
                b2 = EXACT.cast(b2).sub(row2.mul(forB));
                b3 = EXACT.cast(b3).sub(row3.mul(forB));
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
                DoubleVector row0 = fromArray(SPECIES, memory, row);
                DoubleVector row1 = fromArray(SPECIES, memory, row + LANES);
                DoubleVector row2 = fromArray(SPECIES, memory, row + 2 * LANES);
                DoubleVector row3 = fromArray(SPECIES, memory, row + 3 * LANES);
                DoubleVector forA = fromArray(SPECIES, memory, top);
                a0 = EXACT.cast(a0).sub(row0.mul(forA));
                a1 = EXACT.cast(a1).sub(row1.mul(forA));
                a2 = EXACT.cast(a2).sub(row2.mul(forA));
                a3 = EXACT.cast(a3).sub(row3.mul(forA));
                DoubleVector forB = fromArray(SPECIES, memory, top + LANES);
                b0 = EXACT.cast(b0).sub(row0.mul(forB));
                b1 = EXACT.cast(b1).sub(row1.mul(forB));
                b2 = EXACT.cast(b2).sub(row2.mul(forB));
                b3 = EXACT.cast(b3).sub(row3.mul(forB));
                DoubleVector forC = fromArray(SPECIES, memory, top + 2 * LANES);
                c0 = EXACT.cast(c0).sub(row0.mul(forC));
                c1 = EXACT.cast(c1).sub(row1.mul(forC));
                c2 = EXACT.cast(c2).sub(row2.mul(forC));
                c3 = EXACT.cast(c3).sub(row3.mul(forC));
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
