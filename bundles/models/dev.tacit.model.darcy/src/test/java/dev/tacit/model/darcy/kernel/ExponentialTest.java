package dev.tacit.model.darcy.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExponentialTest {
    @Test
    void isCloseToTheLibrarysOverTheWholeRange() {
        double[] x = DoubleStream.concat(
                        new SplittableRandom(1).doubles(20_000, -40, 40), DoubleStream.of(0, -32, 32, -700, 700))
                .toArray();
        double[] y = Exponential.of(x);
        assertThat(IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.abs(y[i] / StrictMath.exp(x[i]) - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-13);
        assertThat(Exponential.of(new double[] {0, 800, -800, Double.NaN}))
                .containsExactly(1, Double.POSITIVE_INFINITY, 0, Double.NaN);
    }

    @Test
    void givesTheSameBitsAloneAndOnceCompiled() {
        double[] x = new SplittableRandom(2).doubles(1001, -20, 20).toArray();
        double[] alone = Arrays.stream(x)
                .map(value -> Exponential.of(new double[] {value})[0])
                .toArray();
        assertThat(IntStream.range(0, 10_000).allMatch(run -> Arrays.equals(Exponential.of(x), alone)))
                .isTrue();
    }
}
