package dev.tacit.model.pest.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.math.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CorrelationRootTest {
    /** Each parameter is in one of three blocks, within which the correlation falls to 0 over a band. */
    @Property(tries = 30, seed = "1")
    void interleavedBlocksGiveBackTheirMatrix(@ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int size) {
        int[] block = new SplittableRandom(seed).ints(size, 0, 3).toArray();
        double[][] matrix = new double[size][size];
        BlockCholesky.Coupling coupling = new BlockCholesky.Coupling(size);
        for (int i = 0; i < size; i++) {
            int row = i;
            Arrays.setAll(matrix[i], j -> block[row] == block[j] ? Math.max(0, 1 - Math.abs(row - j) / 7.0) : 0);
            IntStream.range(0, i).filter(j -> matrix[row][j] != 0).forEach(j -> coupling.link(row, j));
        }
        BlockCholesky root = new BlockCholesky(coupling, "test");
        root.reset();
        IntStream.range(0, size)
                .forEach(i -> IntStream.range(0, i)
                        .filter(j -> matrix[i][j] != 0)
                        .forEach(j -> root.set(i, j, matrix[i][j])));
        assertThat(root.factor()).isEqualTo(-1);
        assertRoot(root, matrix);
    }

    @Property(tries = 30, seed = "1")
    void anEnsembleOfAnyShapeGivesBackItsCorrelation(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int members,
            @ForAll @IntRange(min = 2, max = 9) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] columns = new double[size][];
        Arrays.setAll(columns, k -> Vectors.gaussian(members, random));
        columns[0] = new double[members];
        double[][] matrix = new double[size][];
        Arrays.setAll(matrix, k -> Vectors.times(columns, columns[k]));
        matrix[0][0] = 1;
        assertRoot(new EnsembleRoot(Vectors.transposed(columns), new int[] {0}), matrix);
    }

    private static void assertRoot(CorrelationRoot root, double[][] matrix) {
        for (int k = 0; k < matrix.length; k++) {
            assertThat(root.times(root.transposedTimes(Vectors.unit(matrix.length, k))))
                    .containsExactly(matrix[k], within(1e-9));
        }
    }
}
