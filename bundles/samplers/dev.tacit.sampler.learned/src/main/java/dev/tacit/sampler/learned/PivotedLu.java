package dev.tacit.sampler.learned;

import dev.tacit.math.Vectors;
import java.util.stream.IntStream;

/** P A = L U with partial pivoting. Every inner loop runs along whole rows, which the compiler vectorises. */
final class PivotedLu {
    /** Pivot rows that are subtracted in one pass over the rest, so that each row is read a quarter as often. */
    private static final int PANEL = 4;

    private final double[][] rows;
    private final int[] order;

    /** Overwrites the matrix. A singular one gives solutions that are not finite. */
    PivotedLu(double[][] matrix) {
        rows = matrix;
        order = IntStream.range(0, matrix.length).toArray();
        for (int first = 0; first < rows.length; first += PANEL) {
            int end = Math.min(rows.length, first + PANEL);
            for (int k = first; k < end; k++) {
                eliminate(k, end);
            }
            for (int k = first; k < end; k++) {
                for (int i = k + 1; i < end; i++) {
                    subtract(rows[i], rows[i][k], rows[k], end, rows.length);
                }
            }
            for (int i = end; i < rows.length; i++) {
                subtractPanel(rows[i], first);
            }
        }
    }

    /** A^-1 B, with one row of B for each of A. */
    double[][] solve(double[][] b) {
        double[][] x = new double[rows.length][];
        for (int i = 0; i < x.length; i++) {
            x[i] = b[order[i]].clone();
            for (int k = 0; k < i; k++) {
                subtract(x[i], rows[i][k], x[k], 0, x[i].length);
            }
        }
        for (int i = x.length - 1; i >= 0; i--) {
            for (int k = i + 1; k < x.length; k++) {
                subtract(x[i], rows[i][k], x[k], 0, x[i].length);
            }
            x[i] = Vectors.scaled(1 / rows[i][i], x[i]);
        }
        return x;
    }

    /** Column k, as far as the panel's end. */
    private void eliminate(int k, int end) {
        int pivot = k;
        for (int i = k + 1; i < rows.length; i++) {
            pivot = Math.abs(rows[i][k]) > Math.abs(rows[pivot][k]) ? i : pivot;
        }
        double[] top = rows[pivot];
        rows[pivot] = rows[k];
        rows[k] = top;
        int moved = order[pivot];
        order[pivot] = order[k];
        order[k] = moved;
        for (int i = k + 1; i < rows.length; i++) {
            rows[i][k] /= top[k];
            subtract(rows[i], rows[i][k], top, k + 1, end);
        }
    }

    private void subtractPanel(double[] row, int first) {
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        double ofA = row[first];
        double ofB = row[first + 1];
        double ofC = row[first + 2];
        double ofD = row[first + 3];
        for (int j = first + PANEL; j < row.length; j++) {
            row[j] -= ofA * a[j] + ofB * b[j] + ofC * c[j] + ofD * d[j];
        }
    }

    private static void subtract(double[] row, double factor, double[] other, int from, int to) {
        for (int j = from; j < to; j++) {
            row[j] -= factor * other[j];
        }
    }
}
