package dev.tacit.sampler.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.math.Vectors;
import dev.tacit.spectral.Spectrum;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ModifiedCholeskyTest {
    @Property(tries = 100, seed = "1")
    void leavesAGaussNewtonHessianAsItIs(@ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        double[][] hessian = new double[size][];
        Arrays.setAll(hessian, i -> Vectors.unit(size, i));
        for (int k = 0; k < 3; k++) {
            double[] row = Vectors.scaled(10, Vectors.gaussian(size, random));
            Arrays.setAll(hessian, i -> Vectors.plus(hessian[i], row[i], row));
        }
        Metric metric = new ModifiedCholesky(hessian);
        double[] v = Vectors.gaussian(size, random);
        assertThat(metric.solve(Vectors.times(hessian, v))).containsExactly(v, within(1e-9));
        assertThat(metric.logDeterminant())
                .isCloseTo(Spectrum.of(hessian).repaired().logDeterminant(), within(1e-9));
    }

    @Property(tries = 100, seed = "1")
    void repairsAnIndefiniteMatrixOnItsDiagonalAlone(@ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = random.nextInt(-5, 6);
                matrix[j][i] = matrix[i][j];
            }
        }
        Metric metric = new ModifiedCholesky(matrix);
        assertThat(metric.logDeterminant()).isFinite();
        for (int i = 0; i < size; i++) {
            double[] column = metric.whiten(Vectors.unit(size, i));
            assertThat(metric.colour(column)).containsExactly(Vectors.unit(size, i), within(1e-6));
            assertThat(Vectors.dot(column, column)).isGreaterThan(matrix[i][i] - 1e-9);
            for (int j = 0; j < i; j++) {
                assertThat(Vectors.dot(column, metric.whiten(Vectors.unit(size, j))))
                        .isCloseTo(matrix[i][j], within(1e-9));
            }
        }
    }
}
