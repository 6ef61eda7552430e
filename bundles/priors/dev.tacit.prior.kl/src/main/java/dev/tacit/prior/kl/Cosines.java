package dev.tacit.prior.kl;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cosines that are orthonormal on [0, 1] with a margin added at each end. Every cosine is level at its ends, and a field is
 * not: the margin keeps the error that this makes outside the domain.
 */
record Cosines(int count, double margin) implements Expansion.AxisFunctions {

    /** About three half-waves of the last cosine that is likely to be used. */
    static Cosines withMargin(int count) {
        return new Cosines(count, Math.min(0.5, 7.0 / count));
    }

    static double norm(int a) {
        return a == 0 ? 1 : Math.sqrt(2);
    }

    double span() {
        return 1 + 2 * margin;
    }

    @Override
    public double[] at(double u, int wanted) {
        return IntStream.range(0, wanted)
                .mapToDouble(a -> norm(a) * StrictMath.cos(a * Math.PI * (u + margin) / span()))
                .toArray();
    }

    /** The integral over [0, 1] of each product of two. */
    double[][] gram() {
        double[] means = new double[2 * count];
        Arrays.setAll(means, n -> {
            double w = n * Math.PI / span();
            return n == 0 ? 1 : (StrictMath.sin(w * (1 + margin)) - StrictMath.sin(w * margin)) / w;
        });
        double[][] gram = new double[count][count];
        for (int a = 0; a < count; a++) {
            for (int c = 0; c < count; c++) {
                gram[a][c] = norm(a) * norm(c) * (means[a + c] + means[Math.abs(a - c)]) / 2;
            }
        }
        return gram;
    }
}
