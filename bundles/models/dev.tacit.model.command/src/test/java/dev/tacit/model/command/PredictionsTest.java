package dev.tacit.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionsTest {
    private static double[] read(String text, int expected) {
        return Predictions.read(text.getBytes(StandardCharsets.UTF_8), expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n-0.25\n300\n",
                "\uFEFF1.5\r\n-.25\r\n+300.\r\n\r\n",
                "1.5,-0.25,3e2",
                "1.5; -0.25;\t3E+002",
                "  0.15D+01 -2.5d-1 3.0Q2",
                "1.500E+00-2.500E-01 3.000+002",
                "[1.5, -0.25, 300.0]",
                "[[1.5]\n [-0.25]\n [300]]",
                "array([1.5, -0.25, 300.])",
                "[np.float64(1.5), np.float64(-0.25), np.float64(300.0)]",
                "[1] 1.5 -0.25\n[3] 300",
                "# made by sim 2.0\n1.5 # first\n% note 7\n\u22120.25\n300",
                "\"head\"\n1.5\n-0.25\n300",
                "name,value\nh1,1.5\nh2,-0.25\nh3,300",
                "h1 = 1.5\nh2 = -0.25\nh3 = 300",
                "1,5\n-0,25\n300"
            })
    void readsWhatProgramsPrint(String text) {
        assertThat(read(text, 3)).containsExactly(1.5, -0.25, 300);
        assertThat(Predictions.read(text.getBytes(StandardCharsets.UTF_16), 3)).containsExactly(1.5, -0.25, 300);
    }

    @Test
    void readsFortransRepeatsAndCommasBetweenWholeNumbers() {
        assertThat(read("2*0.5, 1.0-100", 3)).containsExactly(0.5, 0.5, 1e-100);
        assertThat(read("1,2\n3,4", 4)).containsExactly(1, 2, 3, 4);
        assertThat(read("1,2,3", 2)).hasSize(3);
        assertThat(read("", 2)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "-nan", "-nan(ind)", "Infinity", "-inf", "NA", "*******", "-1.#IND00", "null"})
    void whatIsNotFiniteIsNeverALabel(String word) {
        assertThat(read(word + "\n1\n", 1)).hasSize(2).containsExactly(Double.NaN, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5\nError 42\n", "1.2.3", "2026-01-01", "1.5f", "1e", "diverged"})
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> read(text, 2)).isInstanceOf(RunFailure.class);
    }

    @Property(seed = "1", tries = 300)
    void keepsEveryBit(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        String fortran = String.format(Locale.ROOT, "%.16E", value).replace('E', 'D');
        assertThat(read(value + " " + fortran, 2)).containsExactly(value, value);
    }
}
