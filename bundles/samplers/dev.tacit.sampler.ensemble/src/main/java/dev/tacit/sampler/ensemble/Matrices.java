package dev.tacit.sampler.ensemble;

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
        double[][] product = new double[a.length][width];
        for (int from = 0; from < width; from += PANEL) {
            double[][] panel = panel(b, from);
            double[][] part = new double[a.length][panel[0].length];
            accumulate(part, a, panel);
            place(part, product, from);
        }
        return product;
    }

    /** A B'. */
    static double[][] inner(double[][] a, double[][] b) {
        double[][] product = new double[a.length][b.length];
        for (int from = 0; b.length > 0 && from < b[0].length; from += PANEL) {
            accumulate(product, panel(a, from), Vectors.transposed(panel(b, from)));
        }
        return product;
    }

    /** Adds A B to the sum. The inner loop runs along rows, which the compiler vectorises. */
    static void accumulate(double[][] sum, double[][] a, double[][] b) {
        for (int i = 0; i < a.length; i++) {
            double[] weights = a[i];
            int k = 0;
            for (; k + 1 < b.length; k += 2) {
                add(sum[i], weights[k], b[k], weights[k + 1], b[k + 1]);
            }
            if (k < b.length) {
                Vectors.add(sum[i], weights[k], b[k]);
            }
        }
    }

    private static void add(double[] row, double p, double[] first, double q, double[] second) {
        for (int j = 0; j < row.length; j++) {
            row[j] += p * first[j] + q * second[j];
        }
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

    /** Each row less the mean of them all, times the factor. */
    static double[][] centred(double[][] rows, double factor) {
        double[] mean = new double[rows[0].length];
        Arrays.stream(rows).forEach(row -> Vectors.add(mean, 1.0 / rows.length, row));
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
