package dev.tacit.model.pest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.pest.NumberWord;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FittedNumberTest {
    @ParameterizedTest
    @CsvSource({
        "123.456789, 6, 123.46",
        "0.123456789, 6, .12346",
        "0.123456789, 10, 0.12345679",
        "0.5, 3, 0.5",
        "-1.23456e-7, 9, -1.235E-7",
        "99.9996, 6, 100.0",
        "999.96, 4, 1.E3",
        "0.99996, 4, 1.0",
        "12345, 6, 12345.",
        "2, 30, 2.0",
        "1e30, 12, 1.0E30",
        "0, 3, 0.0"
    })
    void aFieldGetsAsManyDigitsAsFit(double value, int width, String text) {
        assertThat(FittedNumber.of(value, width, false).orElseThrow().text()).isEqualTo(text);
    }

    @Test
    void aNumberThatDoesNotFitIsNeverCut() {
        assertThat(FittedNumber.of(-1234, 4, false)).isEmpty();
        assertThat(FittedNumber.of(1e-9, 8, true)).isEmpty();
    }

    /** A sign, a point and an exponent take at most 7 characters, and the rest are digits. */
    @Property(tries = 2000, seed = "1")
    void itFitsAndReadsBackToItsLastPlace(
            @ForAll long bits,
            @ForAll @IntRange(min = -120, max = 120) int power,
            @ForAll @IntRange(min = 8, max = 30) int width) {
        double value = new SplittableRandom(bits).nextDouble(-10, 10) * Math.pow(10, bits % 2 == 0 ? power : power % 9);
        FittedNumber number = FittedNumber.of(value, width, false).orElseThrow();
        assertThat(number.text()).contains(".").hasSizeLessThanOrEqualTo(width);
        double read = Double.parseDouble(number.text());
        assertThat(NumberWord.parse(number.text().replace('E', 'D'))).isEqualTo(read);
        assertThat(read).isCloseTo(value, within(number.resolution() / 2 + 2 * Math.ulp(value)));
        assertThat(read)
                .isCloseTo(
                        value,
                        within(
                                width >= 25
                                        ? 0
                                        : Math.abs(value) * 5.1 * Math.pow(10, 7 - width) + 2 * Math.ulp(value)));
    }
}
