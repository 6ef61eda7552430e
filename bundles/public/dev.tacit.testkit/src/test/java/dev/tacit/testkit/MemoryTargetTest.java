package dev.tacit.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.noise.Whitening;
import org.junit.jupiter.api.Test;

/** Two readings and a forecast. At (2, 3) the outputs are (6, 5, 4), and the Jacobian's rows (3, 2), (1, 1) and (4, 0). */
class MemoryTargetTest {
    private static final double[][] POINTS = {{2, 3}, {Double.NaN, 0}};
    private static final double[][] WEIGHTS = {{1, 0, 0}, {0, 2, 1}, {0, 0, 1}};

    private final MemoryTarget target = MemoryTarget.of(
            2, new double[] {5, 7}, new double[] {0.5, 2}, t -> new double[] {t[0] * t[1], t[0] + t[1], t[0] * t[0]});

    @Test
    void multipliesByTheJacobianAndItsTranspose() {
        assertThat(target.adjoints(POINTS, WEIGHTS).get(0).products()[1])
                .containsExactly(new double[] {6, 2}, within(1e-8));
        assertThat(target.tangents(POINTS, new double[][] {{1, -1}}).get(0).products()[0])
                .containsExactly(new double[] {1, 0, 4}, within(1e-8));
        assertThat(target.adjoints(POINTS, WEIGHTS).get(1).products().length).isZero();
    }

    @Test
    void aPointsProductsShareOneForwardSolve() {
        target.adjoints(POINTS, WEIGHTS);
        assertThat(target.solves()).isEqualTo(2 * (1 + 3));
        target.withoutAdjoint().adjoints(POINTS, WEIGHTS);
        assertThat(target.solves()).isEqualTo(2 * (1 + 3) + 2 * (1 + 2));
    }

    @Test
    void whitensTheReadingsAndGivesForecastsNoWeight() {
        Whitening whitening = target.whitening(new double[] {6, 5, 4});
        assertThat(whitening.residuals()).containsExactly(2, -1);
        assertThat(whitening.times(new double[] {1, 1, 1})).containsExactly(2, 0.5);
        assertThat(whitening.transposeTimes(new double[] {2, -1})).containsExactly(4, -0.5, 0);
        assertThat(target.solves()).isZero();
    }
}
