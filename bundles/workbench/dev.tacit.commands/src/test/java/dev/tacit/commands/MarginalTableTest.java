package dev.tacit.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class MarginalTableTest {
    private static final double NONE = Double.NaN;

    /** The cells of a quantity that shares its table with one of ordinary size. */
    private static String shown(double spread, double... values) {
        MarginalTable table = new MarginalTable("parameter", "mean", "sd", "5%", "95%", "MAP", "Laplace sd");
        table.add("other", 0.5, new double[] {1, 0.5, 0.2, 1.8, 1, 0.5});
        table.add("q", spread, values);
        return table.text(Optional.empty()).lines().toList().get(2).strip().replaceAll(" +", " ");
    }

    @Test
    void aTinyMapKeepsItsDigitsWhenThereAreNoDraws() {
        assertThat(shown(9.6e-11, NONE, NONE, NONE, NONE, 1.69e-9, 9.6e-11)).isEqualTo("q - - - - 1.6900e-9 9.60e-11");
    }

    @Test
    void valuesWithNoSpreadKeepTheirDigits() {
        assertThat(shown(NONE, NONE, NONE, NONE, NONE, 1.69e-9, NONE)).isEqualTo("q - - - - 1.69e-9 -");
        assertThat(shown(0, 1e12, 0, 1e12, 1e12, 1e12, 0)).isEqualTo("q 1e12 0 1e12 1e12 1e12 0");
    }

    @Test
    void whatIsPositiveIsNeverShownAsZero() {
        assertThat(shown(0.4, 0.1, 0.4, 3e-6, 0.6, 2e-4, 7e-5)).isEqualTo("q 0.100 0.400 3.0e-6 0.600 0.00020 7.0e-5");
    }

    @Test
    void aValueThatStraddlesZeroIsShownToItsSpread() {
        assertThat(shown(0.4, 1e-6, 0.4, -0.6, 0.6, -1e-17, 0.4)).isEqualTo("q 0.000 0.400 -0.600 0.600 0.000 0.400");
    }
}
