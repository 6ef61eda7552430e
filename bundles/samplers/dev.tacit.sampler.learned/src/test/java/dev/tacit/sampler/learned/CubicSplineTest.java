package dev.tacit.sampler.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CubicSplineTest {
    private static double[][] points(int count, int dimension, RandomGenerator random) {
        return Stream.generate(() -> Vectors.gaussian(dimension, random))
                .limit(count)
                .toArray(double[][]::new);
    }

    @Property(tries = 25, seed = "1")
    void solvesAnySystem(@ForAll @IntRange(min = 1, max = 23) int size, @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        double[][] matrix = points(size, size, random);
        double[] x = Vectors.gaussian(size, random);
        double[][] b = Vectors.transposed(new double[][] {Vectors.times(matrix, x)});
        assertThat(Vectors.transposed(new PivotedLu(matrix).solve(b))[0]).containsExactly(x, within(1e-7));
    }

    @Property(tries = 10, seed = "1")
    void passesThroughItsValuesAndReproducesAQuadratic(@ForAll @IntRange(min = 2, max = 5) int m, @ForAll long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        UnaryOperator<double[]> f = x -> new double[] {1 + x[0] * x[m - 1] - 2 * x[1], Math.sin(3 * x[0])};
        double[][] centres = points(60, m, random);
        CubicSpline spline = new CubicSpline.Equations(centres, 0)
                .through(Arrays.stream(centres).map(f).toArray(double[][]::new));
        assertThat(spline.at(centres)[7]).containsExactly(f.apply(centres[7]), within(1e-8));
        double[][] fresh = points(300, m, random);
        assertThat(spline.at(fresh)[299][0]).isCloseTo(f.apply(fresh[299])[0], within(1e-7));
        assertThat(spline.at(fresh)[200]).isEqualTo(spline.at(new double[][] {fresh[200]})[0]);
    }

    @Test
    void rippasFormulaGivesTheErrorOfARefitWithoutThePoint() {
        double[][] centres = points(40, 2, new SplittableRandom(1));
        double[][] values = Arrays.stream(centres)
                .map(x -> new double[] {Math.exp(x[0]) * Math.cos(x[1])})
                .toArray(double[][]::new);
        CubicSpline.Equations all = new CubicSpline.Equations(centres, 0.01);
        double without = new CubicSpline.Equations(Arrays.copyOf(centres, 39), 0.01)
                .through(Arrays.copyOf(values, 39))
                .at(centres)[39][0];
        assertThat(all.through(values).coefficients()[39][0] / all.inverseDiagonal(new int[] {39})[0])
                .isCloseTo(values[39][0] - without, within(1e-9));
    }
}
