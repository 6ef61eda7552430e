package dev.tacit.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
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
        assertThat(Numbers.toPlace(value, Numbers.place(spread, 3), 0)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"0.0996, 0.10", "0.00037, 0.00037", "3.7e-7, 3.7e-7", "12345.6, '12,346'", "0, 0"})
    void twoDigits(double value, String shown) {
        assertThat(Numbers.significant(value, 2)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "101.23456, 0.021, 101.235",
        "101.23456789, 2.1e-6, 101.2345679",
        "4200123.4, 250, 4200123",
        "1.23456e-5, 3e-7, 1.235e-5",
        "0.00800000000000002, 1e-17, 0.008",
        "1.69e-9, NaN, 1.69e-9",
        "1.69e-9, 0, 1.69e-9",
        "1.5e12, Infinity, 1.5e12",
        "0, 0, 0"
    })
    void aSpreadThatIsMissingOrMereRoundingHidesNoDigits(double value, double spread, String shown) {
        assertThat(Numbers.within(value, spread)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({
        "500250.5, 500250.5",
        "60, 60",
        "0.30000000000000004, 0.3",
        "-1.7e-9, -1.7e-9",
        "1e300, 1e300",
        "NaN, NaN"
    })
    void aMessageShowsAValueAsItWasTyped(double value, String shown) {
        assertThat(Numbers.plain(value)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"1234567, '1,234,567'", "-0.2, 0", "2.5e30, 2.5e30", "NaN, -"})
    void counts(double value, String shown) {
        assertThat(Numbers.count(value)).isEqualTo(shown);
    }

    @Property(seed = "1", tries = 300)
    void twoDigitsSurviveAtAnySizeAndPlace(
            @ForAll @DoubleRange(min = 1, max = 10) double digits,
            @ForAll @IntRange(min = -300, max = 300) int power,
            @ForAll @IntRange(min = -20, max = 20) int place) {
        double value = digits * Math.pow(10, power);
        assertThat(Double.parseDouble(Numbers.toPlace(value, place, 2).replace(",", "")) / value)
                .isCloseTo(1, within(0.0501));
    }

    @Property(seed = "1", tries = 300)
    void printingLosesUnderAHundredthOfTheSpread(
            @ForAll @DoubleRange(min = -1e6, max = 1e6) double sds, @ForAll @IntRange(min = -30, max = 30) int power) {
        double spread = 1.7 * Math.pow(10, power);
        double value = sds * spread;
        assertThat(Double.parseDouble(Numbers.toPlace(value, Numbers.place(spread, 3), 0)))
                .isCloseTo(value, within(spread / 100));
    }
}
