package dev.tacit.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatrixTest {
    @Property(tries = 150, seed = "1")
    void productsAreTheirSumsToTheBitWithAndWithoutVectors(
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 13) int inner,
            @ForAll @IntRange(min = 1, max = 27) int columns,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] a = random(rows, inner, random);
        double[][] b = random(inner, columns, random);
        double[] start = random.doubles((long) rows * columns, -1, 1).toArray();
        double[] oneByOne = new double[start.length];
        double[] inFours = start.clone();
        for (int at = 0; at < start.length; at++) {
            double[] terms = new double[inner + 3];
            for (int k = 0; k < inner; k++) {
                terms[k] = a[at / columns][k] * b[k][at % columns];
                oneByOne[at] += terms[k];
            }
            for (int k = 0; k < inner; k += 4) {
                inFours[at] += (terms[k] + terms[k + 1]) + (terms[k + 2] + terms[k + 3]);
            }
        }
        Matrix left = Matrix.of(a, inner);
        Matrix padded = Matrix.of(a, Matrix.padded(inner));
        Matrix right = Matrix.of(b, columns);
        assertThat(left.times(right).entries()).isEqualTo(oneByOne);
        assertThat(right.transposed().times(left.transposed()).transposed().entries())
                .isEqualTo(oneByOne);
        assertThat(padded.timesInFours(right, start).entries()).isEqualTo(inFours);

        double[] plain = new double[start.length];
        PlainProducts.times(left, right, plain);
        assertThat(plain).isEqualTo(oneByOne);
        PlainProducts.timesInFours(padded, right, start, 0);
        assertThat(start).isEqualTo(inFours);
    }

    @Test
    void shapesThatDoNotFitNeverReachAKernel() {
        assertThatThrownBy(() -> new Matrix(2, 8, new double[15])).hasMessageContaining("15 entries");
        assertThatThrownBy(() -> Matrix.zeros(2, 3).times(Matrix.zeros(4, 8))).hasMessageContaining("2 x 3 by 4 x 8");
        assertThatThrownBy(() -> Matrix.zeros(2, 4).timesInFours(Matrix.zeros(4, 8), new double[15]))
                .isInstanceOf(IllegalArgumentException.class);
    }

    private static double[][] random(int rows, int columns, SplittableRandom random) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> random.doubles(columns, -1, 1).toArray());
        return matrix;
    }
}
