package dev.tacit.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperStatisticsTest {
    @Test
    void aListOfNumbersBecomesItsMeanSdAndMedian() {
        assertThat(TabulateCommand.expanded(List.of("a", List.of(9, 1.0, 1L, 1), 7)))
                .containsExactly("a", 3.0, 4.0, 1.0, 7);
        assertThatThrownBy(() -> TabulateCommand.expanded(List.of(List.of(1, "b"))))
                .isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @CsvSource({"1.23456, 1.235", "0.0236477, 0.02365", "123456.7, 123457", "NaN, -", "62, 62"})
    void cellsShowFourDigits(double value, String shown) {
        assertThat(TabulateCommand.shown(value)).isEqualTo(shown);
    }

    @Test
    void runningMeansAreWeightedAndSkipFailedDraws() {
        double[] values = {1, 5, Double.NaN, 10};
        assertThat(RunningMeans.running(values, new double[] {1, 3, 0, 4}, new double[] {1, 3, 4}))
                .containsExactly(1, 4, 7);
    }

    @Test
    void aHistogramIsADensityOfAllTheWeight() {
        assertThat(PaperFigures.density(new double[] {-0.1, 0.2, 0.7, 0.9}, new double[] {4, 1, 1, 2}, 0, 0.5, 2))
                .containsExactly(0.25, 0.75);
    }
}
