package dev.tacit.stats;

import java.util.Arrays;

/** Autocovariances at every lag in n log n time, which chains that mix slowly need. */
final class Autocovariance {
    private Autocovariance() {}

    /** For each lag, the sum of x[i] x[i + lag] within each of an even number of pieces of this length. */
    static double[] laggedProducts(double[] series, int length) {
        int size = Integer.highestOneBit(2 * length - 1) << 1;
        double[] power = new double[size];
        double[] re = new double[size];
        double[] im = new double[size];
        // Two pieces share a transform: the real part of the autocovariance of x + iy is the sum of theirs.
        for (int from = 0; from < series.length; from += 2 * length) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            System.arraycopy(series, from, re, 0, length);
            System.arraycopy(series, from + length, im, 0, length);
            transform(re, im);
            for (int i = 0; i < size; i++) {
                power[i] += (re[i] * re[i] + im[i] * im[i]) / size;
            }
        }
        Arrays.fill(im, 0);
        transform(power, im);
        return power;
    }

    /** Radix 2, in place. */
    private static void transform(double[] re, double[] im) {
        int n = re.length;
        for (int i = 0; i < n; i++) {
            int j = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(n) + 1);
            if (i < j) {
                swap(re, i, j);
                swap(im, i, j);
            }
        }
        for (int half = 1; half < n; half *= 2) {
            double turnRe = StrictMath.cos(Math.PI / half);
            double turnIm = -StrictMath.sin(Math.PI / half);
            for (int start = 0; start < n; start += 2 * half) {
                butterflies(re, im, start, half, turnRe, turnIm);
            }
        }
    }

    private static void butterflies(double[] re, double[] im, int start, int half, double turnRe, double turnIm) {
        double cos = 1;
        double sin = 0;
        for (int i = start; i < start + half; i++) {
            double x = cos * re[i + half] - sin * im[i + half];
            double y = cos * im[i + half] + sin * re[i + half];
            re[i + half] = re[i] - x;
            im[i + half] = im[i] - y;
            re[i] += x;
            im[i] += y;
            double next = cos * turnRe - sin * turnIm;
            sin = cos * turnIm + sin * turnRe;
            cos = next;
        }
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
