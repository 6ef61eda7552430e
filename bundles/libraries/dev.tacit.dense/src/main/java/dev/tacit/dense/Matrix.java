package dev.tacit.dense;

import java.util.Arrays;

/** A matrix whose entries lie row after row. A product has the same bits with the Vector API as without. */
public record Matrix(int rows, int columns, double[] entries) {
    /** How many terms {@link #timesInFours} adds up at a time. */
    public static final int GROUP = 4;

    private static final int LANES = Simd.lanes();

    public Matrix {
        if (entries.length != (long) rows * columns) {
            throw new IllegalArgumentException(entries.length + " entries for " + rows + " x " + columns);
        }
    }

    public static Matrix zeros(int rows, int columns) {
        return new Matrix(rows, columns, new double[rows * columns]);
    }

    /** Rows that are too short end in zeros. */
    public static Matrix of(double[][] rows, int columns) {
        double[] entries = new double[rows.length * columns];
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, entries, i * columns, rows[i].length);
        }
        return new Matrix(rows.length, columns, entries);
    }

    /** The count, rounded up to whole groups. */
    public static int padded(int count) {
        return (count + GROUP - 1) / GROUP * GROUP;
    }

    public double[] row(int i) {
        return Arrays.copyOfRange(entries, i * columns, (i + 1) * columns);
    }

    public Matrix transposed() {
        double[] turned = new double[entries.length];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                turned[j * rows + i] = entries[i * columns + j];
            }
        }
        return new Matrix(columns, rows, turned);
    }

    /** Each entry adds its terms one by one, as a dot product does. */
    public Matrix times(Matrix right) {
        require(columns == right.rows, right);
        Matrix product = zeros(rows, right.columns);
        if (vectorised(right)) {
            TiledProducts.times(this, right, product.entries);
        } else {
            PlainProducts.times(this, right, product.entries);
        }
        return product;
    }

    /**
     * {@code start} plus the product. Each entry gains (t0 + t1) + (t2 + t3) for one group of terms after another. This
     * matrix has whole groups of columns, and those that the other has no rows for must hold 0.
     */
    public Matrix timesInFours(Matrix right, double[] start) {
        require(columns == padded(right.rows) && start.length == (long) rows * right.columns, right);
        Matrix product = new Matrix(rows, right.columns, start.clone());
        if (vectorised(right)) {
            TiledProducts.timesInFours(this, right, product.entries);
        } else {
            PlainProducts.timesInFours(this, right, product.entries, 0);
        }
        return product;
    }

    private static boolean vectorised(Matrix right) {
        return LANES > 1 && right.columns >= LANES;
    }

    private void require(boolean fits, Matrix right) {
        if (!fits) {
            throw new IllegalArgumentException(
                    "cannot multiply " + rows + " x " + columns + " by " + right.rows + " x " + right.columns);
        }
    }
}
