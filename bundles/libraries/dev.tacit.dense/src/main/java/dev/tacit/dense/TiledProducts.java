package dev.tacit.dense;

import static dev.tacit.dense.FusedVectors.EXACT;
import static jdk.incubator.vector.DoubleVector.broadcast;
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
            if (i + 1 == left.rows()) {
                oneRow(left, right, product, i);
            } else {
                fourRows(left, right, product, i);
            }
        }
    }

    /** Adds to the product, and leaves its last few columns to the plain loop. */
    static void timesInFours(Matrix left, Matrix right, double[] product) {
        int columns = SPECIES.loopBound(right.columns());
        for (int i = 0; i < left.rows(); i += 2) {
            twoRowsInFours(left, right, product, i, columns);
        }
        if (columns < right.columns()) {
            PlainProducts.timesInFours(left, right, product, columns);
        }
    }

    private static void oneRow(Matrix left, Matrix right, double[] product, int i) {
        double[] a = left.entries();
        double[] b = right.entries();
        int width = right.columns();
        for (int next = 0; next < width; next += 4 * LANES) {
            int j0 = Math.min(next, width - LANES);
            int j1 = Math.min(next + LANES, width - LANES);
            int j2 = Math.min(next + 2 * LANES, width - LANES);
            int j3 = Math.min(next + 3 * LANES, width - LANES);
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = DoubleVector.zero(SPECIES);
            DoubleVector sum2 = DoubleVector.zero(SPECIES);
            DoubleVector sum3 = DoubleVector.zero(SPECIES);
            for (int at = 0, k = i * left.columns(); at < b.length; at += width, k++) {
                DoubleVector factor = broadcast(SPECIES, a[k]);
                sum0 = EXACT.cast(sum0).add(fromArray(SPECIES, b, at + j0).mul(factor));
                sum1 = EXACT.cast(sum1).add(fromArray(SPECIES, b, at + j1).mul(factor));
                sum2 = EXACT.cast(sum2).add(fromArray(SPECIES, b, at + j2).mul(factor));
                sum3 = EXACT.cast(sum3).add(fromArray(SPECIES, b, at + j3).mul(factor));
            }
            EXACT.cast(sum0).intoArray(product, i * width + j0);
            EXACT.cast(sum1).intoArray(product, i * width + j1);
            EXACT.cast(sum2).intoArray(product, i * width + j2);
            EXACT.cast(sum3).intoArray(product, i * width + j3);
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

    private static void twoRowsInFours(Matrix left, Matrix right, double[] product, int i0, int columns) {
        double[] a = left.entries();
        double[] b = right.entries();
        int width = right.columns();
        int last = b.length - width;
        int i1 = Math.min(i0 + 1, left.rows() - 1);
        for (int k = 0; k < left.columns(); k += Matrix.GROUP) {
            int k0 = i0 * left.columns() + k;
            int k1 = i1 * left.columns() + k;
            DoubleVector upper0 = broadcast(SPECIES, a[k0]);
            DoubleVector upper1 = broadcast(SPECIES, a[k0 + 1]);
            DoubleVector upper2 = broadcast(SPECIES, a[k0 + 2]);
            DoubleVector upper3 = broadcast(SPECIES, a[k0 + 3]);
            DoubleVector lower0 = broadcast(SPECIES, a[k1]);
            DoubleVector lower1 = broadcast(SPECIES, a[k1 + 1]);
            DoubleVector lower2 = broadcast(SPECIES, a[k1 + 2]);
            DoubleVector lower3 = broadcast(SPECIES, a[k1 + 3]);
            int b0 = k * width;
            int b1 = Math.min(b0 + width, last);
            int b2 = Math.min(b1 + width, last);
            int b3 = Math.min(b2 + width, last);
            for (int j = 0; j < columns; j += LANES) {
                DoubleVector row0 = fromArray(SPECIES, b, b0 + j);
                DoubleVector row1 = fromArray(SPECIES, b, b1 + j);
                DoubleVector row2 = fromArray(SPECIES, b, b2 + j);
                DoubleVector row3 = fromArray(SPECIES, b, b3 + j);
                DoubleVector sum0 = fromArray(SPECIES, product, i0 * width + j)
                        .add(row0.mul(upper0)
                                .add(row1.mul(upper1))
                                .add(row2.mul(upper2).add(row3.mul(upper3))));
                DoubleVector sum1 = fromArray(SPECIES, product, i1 * width + j)
                        .add(row0.mul(lower0)
                                .add(row1.mul(lower1))
                                .add(row2.mul(lower2).add(row3.mul(lower3))));
                sum0.intoArray(product, i0 * width + j);
                sum1.intoArray(product, i1 * width + j);
            }
        }
    }
}
