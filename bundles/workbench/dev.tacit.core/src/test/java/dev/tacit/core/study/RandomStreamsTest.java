package dev.tacit.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.math.Vectors;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RandomStreamsTest {
    @Test
    void neighbouringAddressesGiveIndependentNormals() {
        int n = 20_000;
        double[] base = draws(n, i -> new RandomStreams(1).normal(0, i, 1));
        assertThat(Vectors.dot(base, base) / n).isCloseTo(1, within(4 * Math.sqrt(2.0 / n)));
        assertThat(draws(n, i -> new RandomStreams(1).normal(0, i, 1))).isEqualTo(base);
        List<IntFunction<double[]>> neighbours = List.of(
                i -> new RandomStreams(2).normal(0, i, 1),
                i -> new RandomStreams(1).normal(1, i, 1),
                i -> new RandomStreams(1).normal(0, i + 1, 1),
                i -> new RandomStreams(0).normal(1, i, 1),
                i -> new RandomStreams(1).normal(i + 1, 0, 1),
                i -> new double[] {1});
        for (IntFunction<double[]> neighbour : neighbours) {
            assertThat(Vectors.dot(base, draws(n, neighbour)) / n).isCloseTo(0, within(4 / Math.sqrt(n)));
        }
    }

    private static double[] draws(int n, IntFunction<double[]> draw) {
        return IntStream.range(0, n).mapToDouble(i -> draw.apply(i)[0]).toArray();
    }
}
