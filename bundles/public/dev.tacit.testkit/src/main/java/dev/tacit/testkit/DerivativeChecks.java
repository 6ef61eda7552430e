package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tests a derivative J of a function f at a point x. */
final class DerivativeChecks {
    private static final double STEP = 1e-4;

    private DerivativeChecks() {}

    static double[] gaussian(int length, RandomGenerator random) {
        return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    }

    /** (f(x + h v) - f(x - h v)) / 2h. */
    static double[] difference(UnaryOperator<double[]> f, double[] x, double[] v) {
        double[] above = f.apply(shifted(x, STEP, v));
        double[] below = f.apply(shifted(x, -STEP, v));
        return IntStream.range(0, above.length)
                .mapToDouble(i -> (above[i] - below[i]) / (2 * STEP))
                .toArray();
    }

    static void assertTangent(double[] difference, double[] tangent, double tolerance) {
        double largest = Arrays.stream(difference).map(Math::abs).max().orElse(0);
        assertArrayEquals(difference, tangent, tolerance * largest, "J v differs from central differences");
    }

    /** w . J v = J' w . v, with J v from differences. */
    static void assertAdjoint(double[] difference, double[] w, double[] adjoint, double[] v, double tolerance) {
        assertEquals(v.length, adjoint.length, "J' w has the wrong length");
        double scale = Math.sqrt(dot(w, w) * dot(difference, difference));
        assertEquals(dot(w, difference), dot(adjoint, v), tolerance * scale, "J' w differs from central differences");
    }

    private static double[] shifted(double[] x, double step, double[] v) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] + step * v[i]).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
