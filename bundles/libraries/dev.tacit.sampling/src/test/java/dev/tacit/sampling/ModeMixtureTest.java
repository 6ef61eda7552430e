package dev.tacit.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModeMixtureTest {
    /** N(0, 1) and N(3, 1/4), with the masses 1 and 3. */
    private static final List<Mode> MODES = List.of(mode(0, 0, 1), mode(3, -Math.log(6), 4));

    private static Mode mode(double at, double objective, double precision) {
        return new Mode(new double[] {at}, objective, new Precision(1, new double[] {precision}, new double[][] {{1}}));
    }

    @Test
    void isTheSumOfItsGaussiansByMass() {
        double first = 0.25 * Math.exp(-2);
        double second = 0.75 * 2 * Math.exp(-2);
        double[] theta = {2};
        ModeMixture mixture = ModeMixture.laplace(MODES);
        assertThat(mixture.logMass()).isCloseTo(Math.log(4), within(1e-14));
        assertThat(mixture.at(theta).logDensity()).isCloseTo(Math.log(first + second), within(1e-14));
        assertThat(mixture.logResponsibility(0, theta)).isCloseTo(Math.log(1 / 7.0), within(1e-14));
        assertThat(mixture.at(theta).potentialGradient()[0]).isCloseTo((2 - 6 * 4) / 7.0, within(1e-14));
        assertThat(ModeMixture.even(MODES).at(theta).logDensity()).isCloseTo(Math.log(1.5) - 2, within(1e-14));
    }

    @Test
    void leavesOutAModeWithNoMassWhenAsked() {
        assertThat(ModeMixture.significant(List.of(MODES.get(0), mode(9, 30, 1)))
                        .modes())
                .containsExactly(MODES.get(0));
    }
}
