package dev.tacit.worth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.math.Vectors;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against brute force: the posterior is worked out again on a grid, for each value that a planned reading may take. */
class BentWorthTest {
    private static final int FITTED = 3;
    private static final int FORECAST = 9;
    private static final int CELLS = 240;
    private static final double[] VALUES = {0.4, 0.1, 1.2};
    private static final double[] SD = {0.15, 1.5, 1.5, 0.1, 0.1, 0.3, 0.1, 1.5, 0.1};

    @TempDir
    Path folder;

    private static double output(int x, double[] theta) {
        double a = theta[0];
        double b = theta[1];
        return switch (x) {
            case 0 -> a + 0.1 * a * a * a;
            case 1 -> b;
            case 2 -> Math.exp(0.3 * (a + b));
            // The forecast is nearly even in b. So the square tells much, though no line shows it.
            case 3 -> b * b;
            case 4 -> Math.tanh(2 * b);
            case 5 -> Math.exp(b);
            case 6 -> Math.max(0, b - 0.5);
            case 7 -> b * b + a;
            case 8 -> Math.cos(a);
            default -> Math.sqrt(1 + b * b) + 0.6 * a;
        };
    }

    private static double[] onGrid(ToDoubleFunction<double[]> function) {
        return IntStream.range(0, CELLS * CELLS)
                .mapToDouble(cell -> function.applyAsDouble(
                        new double[] {10.0 * (cell % CELLS + 0.5) / CELLS - 5, 10.0 * (cell / CELLS + 0.5) / CELLS - 5
                        }))
                .toArray();
    }

    private static double[] posteriorWithout(int omitted) {
        return onGrid(theta -> Math.exp(-Vectors.dot(theta, theta) / 2
                - IntStream.range(0, FITTED)
                        .filter(i -> i != omitted)
                        .mapToDouble(i -> Math.pow((output(i, theta) - VALUES[i]) / SD[i], 2) / 2)
                        .sum()));
    }

    private static double sd(double[] density, double[] values) {
        double mass = Arrays.stream(density).sum();
        double mean = Vectors.dot(density, values) / mass;
        return Math.sqrt(IntStream.range(0, values.length)
                        .mapToDouble(c -> density[c] * (values[c] - mean) * (values[c] - mean))
                        .sum()
                / mass);
    }

    private static double bruteForce(int reading) {
        double[] all = posteriorWithout(reading);
        double[] forecasts = onGrid(theta -> output(FORECAST, theta));
        if (reading < FITTED) {
            return sd(all, forecasts);
        }
        int[] cells = IntStream.range(0, all.length).filter(c -> all[c] > 1e-5).toArray();
        double[] outputs = onGrid(theta -> output(reading, theta));
        DoubleSummaryStatistics range =
                Arrays.stream(cells).mapToDouble(c -> outputs[c]).summaryStatistics();
        double[] values = Arrays.stream(cells).mapToDouble(c -> forecasts[c]).toArray();
        double sum = 0;
        double mass = 0;
        for (int step = -8; (step - 8) * SD[reading] / 2 < range.getMax() - range.getMin(); step++) {
            double value = range.getMin() + step * SD[reading] / 2;
            double[] after = Arrays.stream(cells)
                    .mapToDouble(c -> all[c] * Math.exp(-Math.pow((outputs[c] - value) / SD[reading], 2) / 2))
                    .toArray();
            double chance = Arrays.stream(after).sum();
            sum += chance > 0 ? chance * sd(after, values) : 0;
            mass += chance;
        }
        return sum / mass;
    }

    @Test
    void ranksAndSizesReadingsAsBruteForceDoes() throws IOException {
        String readings = IntStream.range(0, SD.length)
                .mapToObj(i -> i + "," + i + "," + (i < FITTED ? VALUES[i] : "") + "," + SD[i] + "\n")
                .collect(Collectors.joining("", "name,x,value,sd\n", ""));
        Worth worth = new RowModel(folder, 2, BentWorthTest::output, FORECAST)
                .run(readings, "sampler.samples=4000")
                .worth();
        double[] exact = IntStream.range(0, SD.length)
                .mapToDouble(BentWorthTest::bruteForce)
                .toArray();
        assertThat(worth.best(SD.length).entries().stream()
                        .filter(Worth.Entry::planned)
                        .map(entry -> Integer.valueOf(entry.reading())))
                .containsExactlyElementsOf(IntStream.range(FITTED, SD.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> exact[i]))
                        .toList());
        assertThat(worth.entries()).allSatisfy(entry -> {
            assertThat(entry.sdAfter())
                    .as("%s", entry)
                    .isCloseTo(exact[Integer.parseInt(entry.reading())], withinPercentage(10));
            if (entry.planned()) {
                assertThat(entry.trust()).isEqualTo("sound");
            }
        });
        assertThat(worth.entries())
                .extracting(Worth.Entry::method)
                .contains("reweighted draws", "moved and reweighted draws");
    }
}
