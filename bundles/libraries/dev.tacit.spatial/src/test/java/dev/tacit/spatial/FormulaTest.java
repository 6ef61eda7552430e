package dev.tacit.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2;                          -4
            2^-1;                          0.5
            2^3^2;                         512
            X ** 2 - -Y;                   7
            1e-5 * x + 2.5E+1;             25.00002
            12 / x / y;                    2
            x * -y / 2;                    -3
            1 / -x * 4;                    -2
            ln(e) + log(e) + log10(100);   4
            min(x, y) + max(-x, -y);       0
            if(x - 2, 1 / (x - 2), 7);     7
            x + 1 >= y & y < 4;            1
            x > y | y <= -3;               0
            x>-1&&y>-1;                    1
            (x < 3) * (y < 4) * 5;         5
            if(x < 1, y < 1, y > 1);       1
            cos(pi) * sqrt(abs(-9));       -3
            """)
    void followsTheUsualRules(String text, double expected) {
        assertThat(Formula.parse(text).applyAsDouble(2, 3)).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2 x",
                "2x",
                "xy",
                "1,5",
                "1,5 * x",
                "sin(1,5)",
                "x +",
                "(x",
                "x)",
                ")(",
                "min(x)",
                "z",
                "1 < x < 2",
                "x = 1",
                "1..2",
                "()",
                "min(1,5, 2)"
            })
    void refusesWhatItCouldMisread(String text) {
        assertThatThrownBy(() -> Formula.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void nestsToItsLimitAndNoFurther() {
        int limit = Formula.MAX_NESTING;
        assertThat(Formula.parse("abs(".repeat(limit) + "x" + ")".repeat(limit)).applyAsDouble(-2, 0))
                .isEqualTo(2);
        assertThatThrownBy(() -> Formula.parse("(".repeat(limit + 1) + "x" + ")".repeat(limit + 1)))
                .hasMessageContaining("limit of 200");
        assertThatThrownBy(() -> Formula.parse("x+".repeat(100_000) + "x")).hasMessageContaining("limit is 20000");
    }

    @Property(seed = "1", tries = 2000)
    void anyTextIsReadOrRefused(
            @ForAll @Chars({'x', 'e', '1', '.', ',', '(', ')', '-', '^', '/', '<', '&', ' '}) @StringLength(max = 8)
                    String text) {
        assertThat(catchThrowable(() -> Formula.parse(text).applyAsDouble(0, 0)))
                .satisfiesAnyOf(
                        thrown -> assertThat(thrown).isNull(),
                        thrown -> assertThat(thrown).isExactlyInstanceOf(IllegalArgumentException.class));
    }
}
