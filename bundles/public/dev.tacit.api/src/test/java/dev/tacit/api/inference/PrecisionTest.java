package dev.tacit.api.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PrecisionTest {
    private static final double HALF = Math.sqrt(0.5);

    /** [[5, 4], [4, 5]], whose root is [[2, 1], [1, 2]], at full rank and with its eigenvalue 1 left out. */
    static Stream<Precision> forms() {
        return Stream.of(
                new Precision(2, new double[] {9, 1}, new double[][] {{HALF, HALF}, {HALF, -HALF}}),
                new Precision(2, new double[] {9}, new double[][] {{HALF, HALF}}));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void bothFormsAreTheSameMatrix(Precision h) {
        double[] first = {1, 0};
        assertThat(h.times(first)).containsExactly(new double[] {5, 4}, within(1e-14));
        assertThat(h.solve(first)).containsExactly(new double[] {5 / 9.0, -4 / 9.0}, within(1e-14));
        assertThat(h.root(first)).containsExactly(new double[] {2, 1}, within(1e-14));
        assertThat(h.inverseRoot(first)).containsExactly(new double[] {2 / 3.0, -1 / 3.0}, within(1e-14));
        assertThat(h.logDeterminant()).isCloseTo(Math.log(9), within(1e-14));
        assertThat(h.standardDeviations()[1]).isCloseTo(Math.sqrt(5) / 3, within(1e-14));
    }
}
