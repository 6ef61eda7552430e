package dev.tacit.prior.kl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.Rectangle;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.PriorContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KlPriorTest extends PriorContract {
    private static final Rectangle SITE = new Rectangle(500_000, 501_000, 4_200_000, 4_200_600);

    @TempDir
    Path folder;

    private final List<String> messages = new ArrayList<>();

    @Override
    protected Inputs inputs() {
        return lattice(13, 6);
    }

    @Override
    protected Prior prior(Inputs inputs) {
        return prior("kernel", "exponential", "length", 400, "modes", 25, "mean", "-11 + (x - 500000) / 1000");
    }

    private Prior prior(Object... keysAndValues) {
        Map<String, Object> keys = new HashMap<>();
        for (int n = 0; n < keysAndValues.length; n += 2) {
            keys.put((String) keysAndValues[n], keysAndValues[n + 1]);
        }
        KlProvider provider = new KlProvider();
        MemoryContext context = new MemoryContext(folder);
        Prior prior = provider.create(Settings.of(keys).checked(provider.settings()), inputs(), context);
        messages.addAll(context.notes());
        return prior;
    }

    private static Field lattice(int nx, int ny) {
        return Field.lattice(
                "ln K",
                SITE,
                IntStream.rangeClosed(0, nx)
                        .mapToDouble(i -> SITE.x0() + SITE.width() * i / nx)
                        .toArray(),
                IntStream.rangeClosed(0, ny)
                        .mapToDouble(j -> SITE.y0() + SITE.height() * j / ny)
                        .toArray());
    }

    /** Row k is the field's response to theta_k. */
    private static double[][] responses(Prior prior, Field field) {
        PriorMap map = prior.onto(field);
        double[] zero = new double[prior.dimension()];
        return IntStream.range(0, zero.length)
                .mapToObj(k -> map.tangent(
                        zero,
                        IntStream.range(0, zero.length)
                                .mapToDouble(n -> n == k ? 1 : 0)
                                .toArray()))
                .toArray(double[][]::new);
    }

    private static double correlation(String kernel, double smoothness, double r) {
        double z = Math.sqrt(2 * smoothness) * r;
        return switch (kernel) {
            case "squared-exponential" -> Math.exp(-r * r);
            case "exponential" -> Math.exp(-r);
            default -> (1 + z + (smoothness == 2.5 ? z * z / 3 : 0)) * Math.exp(-z);
        };
    }

    /** What is left out is itself a covariance. So the variance that is missing at two points bounds its value between them,
     * give or take the 0.001 that docs/priors.md allows for the cosine basis. */
    @ParameterizedTest
    @CsvSource({"squared-exponential, 0, 25", "exponential, 0, 200", "matern, 1.5, 120", "matern, 2.5, 120"})
    void fieldsHaveTheStatedCovarianceUpToTheReportedTruncation(String kernel, double smoothness, int modes) {
        Prior prior = smoothness > 0
                ? prior(
                        "kernel",
                        kernel,
                        "length",
                        List.of(400, 150),
                        "sd",
                        2,
                        "modes",
                        modes,
                        "smoothness",
                        smoothness)
                : prior("kernel", kernel, "length", List.of(400, 150), "sd", 2, "modes", modes);
        double lost = 1 - Arrays.stream(prior.spectrum()).sum() / 4;
        assertThat(messages.get(0))
                .contains(String.format(Locale.ROOT, "%d modes carry %.2f%%", modes, 100 * (1 - lost)));

        Field field = lattice(40, 60);
        double[][] rows = responses(prior, field);
        DoubleBinaryOperator covariance = (p, q) -> Arrays.stream(rows)
                        .mapToDouble(row -> row[(int) p] * row[(int) q])
                        .sum()
                / 4;
        double[] missing = IntStream.range(0, field.size())
                .mapToDouble(p -> 1 - covariance.applyAsDouble(p, p))
                .toArray();
        double trapezoid = IntStream.range(0, missing.length)
                .mapToDouble(p -> missing[p] * (p % 41 % 40 == 0 ? 0.5 : 1) * (p / 41 % 60 == 0 ? 0.5 : 1) / (40 * 60))
                .sum();
        assertThat(trapezoid).isCloseTo(lost, within(0.1 * lost));
        assertThat(lost).isBetween(0.0, 0.1);
        for (int p : new int[] {0, 20, 1230, 1250}) {
            for (int q = 0; q < field.size(); q++) {
                double r = Math.hypot((field.x(p) - field.x(q)) / 400, (field.y(p) - field.y(q)) / 150);
                double bound =
                        Math.sqrt(Math.abs(missing[p] * missing[q])) + (kernel.startsWith("squared") ? 1e-12 : 1e-3);
                assertThat(covariance.applyAsDouble(p, q)).isCloseTo(correlation(kernel, smoothness, r), within(bound));
            }
        }
    }

    @Test
    void sampledFieldsHaveThatCovariance() {
        Prior prior = prior("kernel", "matern", "length", 500, "mean", -11, "variance", 0.999);
        PriorMap map = prior.onto(lattice(2, 1));
        SplittableRandom random = new SplittableRandom(2);
        int draws = 4000;
        double[] products = new double[3];
        for (int draw = 0; draw < draws; draw++) {
            double[] field = map.apply(DoubleStream.generate(random::nextGaussian)
                    .limit(prior.dimension())
                    .toArray());
            Arrays.setAll(products, i -> products[i] + (field[0] + 11) * (field[i] + 11) / draws);
        }
        double[] expected =
                DoubleStream.of(0, 1, 2).map(r -> correlation("matern", 1.5, r)).toArray();
        assertThat(products).containsExactly(expected, within(4 * Math.sqrt(2.0 / draws)));
    }

    /** With no decay in y the kernel is the 1D exponential: lambda = 2c / (w^2 + c^2), with tan w = 2cw / (w^2 - c^2). */
    @Test
    void matchesTheExponentialKernelsKnownSpectrum() {
        double[] spectrum = prior("kernel", "exponential", "length", List.of(250, 1e12), "modes", 10)
                .spectrum();
        for (int k = 0; k < spectrum.length; k++) {
            double w = 1;
            for (int step = 0; step < 200; step++) {
                w = k * Math.PI + 2 * Math.atan(4 / w);
            }
            // The error falls as the square of the number of cosines, here 600.
            assertThat(spectrum[k]).isCloseTo(8 / (w * w + 16), within(1.0 / (600 * 600)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"squared-exponential", "matern"})
    void thetaMeansTheSameOnEveryGridAndAtScatteredPoints(String kernel) {
        Prior prior = prior("kernel", kernel, "length", 300, "modes", 40);
        Field coarse = lattice(4, 3);
        Field scattered = Field.scattered(
                "ln K",
                SITE,
                IntStream.range(0, 20).mapToDouble(coarse::x).toArray(),
                IntStream.range(0, 20).mapToDouble(coarse::y).toArray());
        double[] theta = new SplittableRandom(3).doubles(40, -2, 2).toArray();
        double[] fine = prior.onto(lattice(12, 6)).apply(theta);
        double[] expected = IntStream.range(0, 20)
                .mapToDouble(p -> fine[3 * (p % 5) + 26 * (p / 5)])
                .toArray();
        assertThat(prior.onto(coarse).apply(theta)).containsExactly(expected, within(1e-12));
        assertThat(prior.onto(scattered).apply(theta)).containsExactly(expected, within(1e-12));
        assertThat(prior.onto(scattered).adjoint(theta, expected))
                .containsExactly(prior.onto(coarse).adjoint(theta, expected), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"squared-exponential", "exponential"})
    void aShareKeepsTheFewestModesThatReachIt(String kernel) {
        double[] spectrum =
                prior("kernel", kernel, "length", 300, "variance", 0.9).spectrum();
        assertThat(Arrays.stream(spectrum).sum()).isBetween(0.9, 0.9 + spectrum[spectrum.length - 1]);
    }

    @Test
    void namesHowManyModesItCanResolve() {
        for (int count : new int[] {1000, 2_000_000_000}) {
            String message =
                    catchThrowable(() -> prior("length", 700, "modes", count)).getMessage();
            int most = Integer.parseInt(message.replaceAll(".*can resolve only (\\d+) modes.*", "$1"));
            assertThat(prior("length", 700, "modes", most).dimension()).isEqualTo(most);
            assertThatThrownBy(() -> prior("length", 700, "modes", most + 1)).isInstanceOf(InputException.class);
        }
        assertThat(prior("length", 50, "modes", 2000).dimension()).isEqualTo(2000);
    }

    @Test
    void refusesWhatItCannotGive() {
        assertThatThrownBy(() -> prior("kernel", "exponential", "length", 100, "variance", 0.999))
                .hasMessageContaining("smaller share");
        assertThatThrownBy(() -> prior("kernel", "matern", "length", 100, "modes", 9999))
                .hasMessageContaining("at most 2500");
        assertThatThrownBy(() -> prior("length", 0.2)).hasMessageContaining("in the units of x and y");
        assertThatThrownBy(() -> prior("length", 300, "modes", 0.95)).hasMessageContaining("use the key variance");
        assertThatThrownBy(() -> prior("length", 300, "modes", 5, "variance", 0.9))
                .hasMessageContaining("Remove one");
        assertThatThrownBy(() -> prior("length", 300, "smoothness", 1)).hasMessageContaining("only kernel");
    }

    @Test
    void theMeanMayBeARasterThatCoversTheModel() throws IOException {
        String grid = "ncols 2\nnrows 2\nxllcenter 500000\nyllcenter 4200000\ndx 1000\ndy 600\n-9 -8\n-11 -10\n";
        Path file = Files.writeString(folder.resolve("mean.asc"), grid);
        double[] zero = new double[3];
        assertThat(prior("length", 900, "modes", 3, "mean", file.toString())
                        .onto(inputs())
                        .apply(zero))
                .containsExactly(
                        prior("length", 900, "modes", 3, "mean", "-11 + (x - 5e5) / 1000 + (y - 42e5) / 300")
                                .onto(inputs())
                                .apply(zero),
                        within(1e-12));
        Files.writeString(file, grid.replace("500000", "0"));
        assertThatThrownBy(() -> prior("length", 900, "mean", file.toString()))
                .hasMessageContaining("no data at (500000, 4200000)");
    }
}
