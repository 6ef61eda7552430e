package dev.tacit.model.darcy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Linearization;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.io.StudyFile;
import dev.tacit.io.Tables;
import dev.tacit.prior.kl.KlProvider;
import dev.tacit.prior.zoned.ZonedProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example studies against independent implementations. */
class ExampleStudiesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"paper, 64, 0.7071067811865476, 30", "rough, 32, 0.2, 100"})
    void matchesTheReferenceValuesAndGradient(String name, int cells, double length, int modes) {
        Path reference = Site.ROOT.resolve("itests/reference").resolve(name);
        Settings study = study("darcy", "model.cells=" + cells, "prior.length=" + length, "prior.modes=" + modes);
        Site site = new Site(folder);
        Table readings = table(reference.resolve("observations.csv"));
        Table forward = table(reference.resolve("forward.csv"));
        Table parameters = table(reference.resolve("parameters.csv"));
        Model model = site.model(study.get(Setting.table("model")), readings);
        Prior prior = new KlProvider().create(study.get(Setting.table("prior")), model.inputs(), site);
        PriorMap map = prior.onto(model.inputs());
        double[] zero = new double[modes];

        assertClose(prior.spectrum(), column(parameters, "eigenvalue"), 1e-7);
        assertClose(model.predict(map.apply(zero)), column(forward, "at_zero"), 1e-9);
        assertClose(model.predict(map.apply(column(parameters, "truth"))), column(forward, "at_truth"), 1e-9);

        double[] weights = model.predict(map.apply(zero));
        Arrays.setAll(weights, n -> (weights[n] - readings.number(n, "value")) / Math.pow(readings.number(n, "sd"), 2));
        try (Linearization at = model.linearize(new double[][] {map.apply(zero)})) {
            double[] expected = column(parameters, "gradient_at_zero");
            assertThat(map.adjoint(zero, at.adjoint(new double[][] {weights})[0]))
                    .containsExactly(expected, within(1e-9 * Math.abs(expected[0])));
        }
    }

    @Test
    void matchesAllTenAristoffBangerthVectors() throws IOException {
        Path data = Site.ROOT.resolve("../shared/data/aristoff-bangerth");
        assumeTrue(Files.isDirectory(data), "the benchmark's data is not beside the checkout");
        Settings study = study("aristoff-bangerth");
        Site site = new Site(folder);
        Table readings = table(data.resolve("z_hat.csv"));
        Model model = site.model(study.get(Setting.table("model")), readings);
        Prior prior = new ZonedProvider().create(study.get(Setting.table("prior")), model.inputs(), site);
        for (int n = 0; n < 10; n++) {
            double[] a = numbers(data.resolve("testing/input." + n + ".txt"));
            double[] theta =
                    Arrays.stream(a).map(value -> (Math.log(value) - 4) / 2).toArray();
            double[] z = model.predict(prior.onto(model.inputs()).apply(theta));
            assertClose(z, numbers(data.resolve("testing/output." + n + ".z.txt")), 1e-9);

            double logLikelihood = -IntStream.range(0, z.length)
                    .mapToDouble(k -> Math.pow((z[k] - readings.number(k, "z_hat")) / 0.05, 2) / 2)
                    .sum();
            // A density in a is that in theta over a. The benchmark's constant is e^2 a block.
            double logPrior = IntStream.range(0, a.length)
                    .mapToDouble(k -> 2 - theta[k] * theta[k] / 2 - Math.log(prior.parameter(k, theta[k])))
                    .sum();
            for (Map.Entry<String, Double> part :
                    Map.of("loglikelihood", logLikelihood, "logprior", logPrior).entrySet()) {
                double expected = numbers(data.resolve("testing/output." + n + "." + part.getKey() + ".txt"))[0];
                assertThat(part.getValue()).isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
            }
        }
    }

    private static Settings study(String example, String... overrides) {
        return StudyFile.read(Site.ROOT.resolve("examples/" + example + "/study.toml"), List.of(overrides))
                .settings();
    }

    private static Table table(Path file) {
        return Tables.read(file, List.of(), warning -> {});
    }

    private static double[] column(Table table, String name) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, name))
                .toArray();
    }

    private static double[] numbers(Path file) throws IOException {
        return Arrays.stream(Files.readString(file).strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void assertClose(double[] actual, double[] expected, double relative) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int n = 0; n < actual.length; n++) {
            assertThat(actual[n]).as("item %d", n).isCloseTo(expected[n], within(relative * Math.abs(expected[n])));
        }
    }
}
