package dev.tacit.worth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.math.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JointPicksTest {
    /**
     * The forecast is a + b, and the sites read a, a again, b / 2 and c, with noise of variance 1 / 4. A reading of k a leaves
     * a the variance 1 / (1 + 4 k^2). The draws are all sign patterns, so their moments are exact.
     */
    @Test
    void aSecondWellGoesWhereTheFirstLeavesMost() {
        int draws = 8000;
        double[][] signs = IntStream.range(0, 3)
                .mapToObj(bit -> IntStream.range(0, draws)
                        .mapToDouble(s -> 2 * (s >> bit & 1) - 1)
                        .toArray())
                .toArray(double[][]::new);
        double[] weights = DoubleStream.generate(() -> 1.0 / draws).limit(draws).toArray();
        JointPicks picks = new JointPicks(
                weights, new double[][] {signs[0], signs[0], Vectors.scaled(0.5, signs[1]), signs[2]}, 0.25);
        double[] forecast = Vectors.plus(signs[0], 1, signs[1]);

        assertThat(picks.alone(forecast))
                .containsExactly(
                        new double[] {narrowing(0.2 + 1), narrowing(0.2 + 1), narrowing(1 + 0.5), 0}, within(1e-3));
        List<JointPicks.Step> steps = picks.after(0, forecast);
        assertThat(steps).extracting(JointPicks.Step::candidate).containsExactly(0, 2, 1);
        assertThat(steps.stream().mapToDouble(JointPicks.Step::narrowing).toArray())
                .containsExactly(new double[] {narrowing(1.2), narrowing(0.7), narrowing(1.0 / 9 + 0.5)}, within(1e-3));
    }

    private static double narrowing(double variance) {
        return 1 - Math.sqrt(variance / 2);
    }
}
