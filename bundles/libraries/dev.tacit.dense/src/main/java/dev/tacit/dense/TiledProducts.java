package dev.tacit.dense;

import static dev.tacit.dense.FusedVectors.EXACT;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainProducts} with a vector of columns from a few rows in registers. Past the last row or column, a tile does
 * earlier ones again, so it needs no masks. A product is at least one vector wide.
 */
final class TiledProducts {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private TiledProducts() {}

    static int lanes() {
        return LANES;
    }

    static void times(Matrix left, Matrix right, double[] product) {
        for (int i = 0; i < left.rows(); i += 4) {
            fourRows(left, right, product, i);
        }
    }

    static void timesInFours(Matrix left, Matrix right, double[] start, double[] product) {
        for (int i = 0; i < left.rows(); i += 2) {
            twoRowsInFours(left, right, start, product, i);
        }
    }

    private static void fourRows(Matrix left, Matrix right, double[] product, int i0) {
        double[] a = left.entries();
        double[] b = right.entries();
        int inner = left.columns();
        int width = right.columns();
        int i1 = Math.min(i0 + 1, left.rows() - 1);
        int i2 = Math.min(i0 + 2, left.rows() - 1);
        int i3 = Math.min(i0 + 3, left.rows() - 1);
        for (int next = 0; next < width; next += LANES) {
            int j = Math.min(next, width - LANES);
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = DoubleVector.zero(SPECIES);
            DoubleVector sum2 = DoubleVector.zero(SPECIES);
            DoubleVector sum3 = DoubleVector.zero(SPECIES);
            for (int at = j, k = 0; at < b.length; at += width, k++) {
                DoubleVector row = fromArray(SPECIES, b, at);
                sum0 = EXACT.cast(sum0).add(row.mul(a[i0 * inner + k]));
                sum1 = EXACT.cast(sum1).add(row.mul(a[i1 * inner + k]));
                sum2 = EXACT.cast(sum2).add(row.mul(a[i2 * inner + k]));
                sum3 = EXACT.cast(sum3).add(row.mul(a[i3 * inner + k]));
            }
            EXACT.cast(sum0).intoArray(product, i0 * width + j);
            EXACT.cast(sum1).intoArray(product, i1 * width + j);
            EXACT.cast(sum2).intoArray(product, i2 * width + j);
            EXACT.cast(sum3).intoArray(product, i3 * width + j);
        }
    }

    private static void twoRowsInFours(Matrix left, Matrix right, double[] start, double[] product, int i0) {
        double[] a = left.entries();
        double[] b = right.entries();
        int width = right.columns();
        int i1 = Math.min(i0 + 1, left.rows() - 1);
        for (int next = 0; next < width; next += LANES) {
            int j = Math.min(next, width - LANES);
            int last = b.length - width + j;
            int k0 = i0 * left.columns();
            int k1 = i1 * left.columns();
            DoubleVector sum0 = fromArray(SPECIES, start, i0 * width + j);
            DoubleVector sum1 = fromArray(SPECIES, start, i1 * width + j);
            for (int at = j; at <= last; at += Matrix.GROUP * width, k0 += Matrix.GROUP, k1 += Matrix.GROUP) {
                DoubleVector row0 = fromArray(SPECIES, b, at);
                DoubleVector row1 = fromArray(SPECIES, b, Math.min(at + width, last));
                DoubleVector row2 = fromArray(SPECIES, b, Math.min(at + 2 * width, last));
                DoubleVector row3 = fromArray(SPECIES, b, Math.min(at + 3 * width, last));
                sum0 = EXACT.cast(sum0)
                        .add(row0.mul(a[k0])
                                .add(row1.mul(a[k0 + 1]))
                                .add(row2.mul(a[k0 + 2]).add(row3.mul(a[k0 + 3]))));
                sum1 = EXACT.cast(sum1)
                        .add(row0.mul(a[k1])
                                .add(row1.mul(a[k1 + 1]))
                                .add(row2.mul(a[k1 + 2]).add(row3.mul(a[k1 + 3]))));
            }
            EXACT.cast(sum0).intoArray(product, i0 * width + j);
            EXACT.cast(sum1).intoArray(product, i1 * width + j);
        }
    }
}
