package dev.tacit.sampler.ensemble;

import dev.tacit.dense.Matrix;
import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** Products of matrices that are held as rows, and may have 100,000 columns. */
final class Matrices {
    /** Columns taken at a time, so that a panel of a few hundred rows stays in the cache. */
    static final int PANEL = 128;
    /** An eigenvalue of a Gram matrix below this share of the largest is rounding. */
    private static final double ROUNDING = 1e-13;

    private Matrices() {}

    /** A B. */
    static double[][] times(double[][] a, double[][] b) {
        int width = b.length == 0 ? 0 : b[0].length;
        Matrix left = Matrix.of(a, b.length);
        double[][] product = new double[a.length][width];
        for (int from = 0; from < width; from += PANEL) {
            Matrix part = left.times(packed(panel(b, from)));
            for (int i = 0; i < a.length; i++) {
                System.arraycopy(part.entries(), i * part.columns(), product[i], from, part.columns());
            }
        }
        return product;
    }

    /** A B'. */
    static double[][] inner(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length];
        for (int from = 0; a.length > 0 && b.length > 0 && from < b[0].length; from += PANEL) {
            addInner(product, panel(a, from), panel(b, from));
        }
        return product;
    }

    /** Adds A B' to the sum, for panels A and B. */
    static void addInner(double[][] sum, double[][] a, double[][] b) {
        Matrix part = packed(a).times(packed(b).transposed());
        for (int i = 0; i < sum.length; i++) {
            Vectors.add(sum[i], 1, part.row(i));
        }
    }

    private static Matrix packed(double[][] panel) {
        return Matrix.of(panel, panel[0].length);
    }

    static double[][] panel(double[][] rows, int from) {
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, from, Math.min(row.length, from + PANEL)))
                .toArray(double[][]::new);
    }

    static void place(double[][] panel, double[][] rows, int from) {
        for (int i = 0; i < panel.length; i++) {
            System.arraycopy(panel[i], 0, rows[i], from, panel[i].length);
        }
    }

    /** The squared singular values above {@code least} with the left singular vectors, from the smaller Gram matrix. */
    static Spectrum leftSingular(double[][] rows, double least) {
        if (rows.length <= rows[0].length) {
            return above(Spectrum.of(inner(rows, rows)), least);
        }
        double[][] columns = Vectors.transposed(rows);
        Spectrum right = above(Spectrum.of(inner(columns, columns)), least);
        double[][] left = times(right.vectors(), columns);
        Arrays.setAll(left, k -> Vectors.scaled(1 / Math.sqrt(right.values()[k]), left[k]));
        return new Spectrum(rows.length, right.values(), left);
    }

    private static Spectrum above(Spectrum all, double least) {
        double floor = Math.max(least, ROUNDING * all.values()[0]);
        int kept =
                (int) Arrays.stream(all.values()).filter(value -> value > floor).count();
        return new Spectrum(all.dimension(), Arrays.copyOf(all.values(), kept), Arrays.copyOf(all.vectors(), kept));
    }

    /** X with A X = B, for a positive definite A. */
    static double[][] solve(double[][] a, double[][] b) {
        return new SimpleMatrix(a).solve(new SimpleMatrix(b)).toArray2();
    }

    static double[] mean(double[][] rows) {
        double[] mean = new double[rows[0].length];
        Arrays.stream(rows).forEach(row -> Vectors.add(mean, 1.0 / rows.length, row));
        return mean;
    }

    /** Each row less the mean of them all, times the factor. */
    static double[][] centred(double[][] rows, double factor) {
        double[] mean = mean(rows);
        return Arrays.stream(rows)
                .map(row -> Vectors.scaled(factor, Vectors.plus(row, -1, mean)))
                .toArray(double[][]::new);
    }

    /** The sum of v v' over the rows, divided by the count. */
    static double[][] scatter(double[][] rows, double count) {
        double[][] columns = Vectors.transposed(rows);
        return Arrays.stream(inner(columns, columns))
                .map(row -> Vectors.scaled(1 / count, row))
                .toArray(double[][]::new);
    }
}
