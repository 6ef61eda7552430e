package dev.tacit.prior.kl;

import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The covariance of a field's coefficients on orthonormal products of cosines, for a kernel that mixes Gaussians.
 *
 * <p>The overlap of cosines a and c at lag u is a sum of two of the waves sin(a pi u), sin(c pi u) and (1 - u) cos(a pi u).
 * So each fourfold integral is four entries of one table: the kernel integrated against a wave in x and a wave in y.
 */
final class CosineCovariance {
    private final double[][] table;

    /** weight exp(-rate r^2), with r in correlation lengths. */
    record GaussianTerm(double weight, double rate) {}

    /** Wave 2a is the sine and 2a + 1 the tapered cosine. */
    private record Overlap(int first, double firstWeight, int second, double secondWeight) {}

    CosineCovariance(List<GaussianTerm> mixture, double lengthX, double lengthY, int columns, int rows) {
        double[][] x = transforms(mixture, lengthX, columns);
        double[][] y = transforms(mixture, lengthY, rows);
        table = new double[x.length][y.length];
        for (int p = 0; p < x.length; p++) {
            double[] weighted = x[p];
            Arrays.setAll(weighted, m -> weighted[m] * mixture.get(m).weight());
            Arrays.setAll(table[p], q -> Vectors.dot(weighted, y[q]));
        }
    }

    int columns() {
        return table.length / 2;
    }

    int rows() {
        return table[0].length / 2;
    }

    /** Between the products (a, b) and (c, d), where a + c and b + d are even. It is 0 for the rest. */
    double between(int a, int b, int c, int d) {
        Overlap x = overlap(a, c);
        Overlap y = overlap(b, d);
        double[] first = table[x.first];
        double[] second = table[x.second];
        return x.firstWeight * (y.firstWeight * first[y.first] + y.secondWeight * first[y.second])
                + x.secondWeight * (y.firstWeight * second[y.first] + y.secondWeight * second[y.second]);
    }

    /** Twice the integral over t from 0 to 1 - u of cosine a at t times cosine c at t + u. */
    private static Overlap overlap(int a, int c) {
        if (a == c) {
            return new Overlap(2 * a + 1, 2, 2 * a, a == 0 ? 0 : -2 / (a * Math.PI));
        }
        double scale = 2 * Cosines.norm(a) * Cosines.norm(c) / ((a * a - c * c) * Math.PI);
        return new Overlap(2 * c, scale * c, 2 * a, -scale * a);
    }

    /** For each wave, its integral against each Gaussian. */
    private static double[][] transforms(List<GaussianTerm> mixture, double length, int cosines) {
        Quadrature rule = Quadrature.graded(cosines / 2);
        double[] u = rule.nodes();
        double[][] kernels = new double[mixture.size()][u.length];
        for (int m = 0; m < kernels.length; m++) {
            double rate = mixture.get(m).rate() / (length * length);
            Arrays.setAll(kernels[m], i -> rule.weights()[i] * StrictMath.exp(-rate * u[i] * u[i]));
        }
        double[][] transforms = new double[2 * cosines][kernels.length];
        for (int p = 0; p < transforms.length; p++) {
            double frequency = (p >> 1) * Math.PI;
            DoubleUnaryOperator shape =
                    p % 2 == 0 ? t -> StrictMath.sin(frequency * t) : t -> (1 - t) * StrictMath.cos(frequency * t);
            double[] wave = Arrays.stream(u).map(shape).toArray();
            Arrays.setAll(transforms[p], m -> Vectors.dot(wave, kernels[m]));
        }
        return transforms;
    }
}
