package dev.tacit.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrintedNumbersTest {
    @ParameterizedTest
    @CsvSource({
        "1.25421, 0.0247, 1.2542",
        "-0.00001, 1, 0.00",
        "1.95192e-5, 1.49e-6, 1.952e-5",
        "500123.4, 250, 500123",
        "3.21987e12, 4e10, 3.2199e12",
        "NaN, 1, -"
    })
    void aValueIsShownToThePrecisionOfItsSpread(double value, double spread, String shown) {
        assertThat(PrintedNumbers.toPlace(value, PrintedNumbers.decimals(spread)))
                .isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"0.0996, 0.10", "0.00037, 0.00037", "3.7e-7, 3.7e-7", "12345.6, '12,346'", "0, 0"})
    void twoDigits(double value, String shown) {
        assertThat(PrintedNumbers.significant(value, 2)).isEqualTo(shown);
    }

    @Property(seed = "1", tries = 300)
    void printingLosesUnderAHundredthOfTheSpread(
            @ForAll @DoubleRange(min = -1e6, max = 1e6) double sds, @ForAll @IntRange(min = -30, max = 30) int power) {
        double spread = 1.7 * Math.pow(10, power);
        double value = sds * spread;
        assertThat(Double.parseDouble(PrintedNumbers.toPlace(value, PrintedNumbers.decimals(spread))))
                .isCloseTo(value, within(spread / 100));
    }
}
