package dev.tacit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.ParameterTransform;
import dev.tacit.report.digest.VariableTally;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlReporterTest {
    @TempDir
    Path folder;

    /** The page, once it and each plot file have been found well formed. */
    private String page(StoredRun run) throws Exception {
        String html = Files.readString(new HtmlReporter().write(run));
        try (Stream<Path> plots = Files.list(folder.resolve("plots"))) {
            for (Path plot : plots.toList()) {
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(plot.toFile());
                assertThat(html).contains("plots/" + plot.getFileName());
            }
        }
        assertThat(html).doesNotContain("NaN", "Infinity", "null", "fit.svg");
        return html;
    }

    @ParameterizedTest
    @CsvSource({
        "WEIGHTED, true, Reliable, weights.svg, traces.svg",
        "CORRECTED, false, Not reliable, weights.svg, traces.svg",
        "REPLICATED, true, Reliable, weights.svg, traces.svg",
        "CHAINS, false, Not reliable, traces.svg, weights.svg",
        "APPROXIMATE, , Approximate, running-means.svg, weights.svg"
    })
    void eachKindOfDrawGetsItsVerdictAndDiagnostics(
            Kind kind, Boolean reliable, String verdict, String shown, String absent) throws Exception {
        for (int count : new int[] {1, 7, 400}) {
            assertThat(page(Runs.of(folder, kind, Summary.COMPLETE, reliable, 2, Runs.draws(count, 2, theta -> 0))))
                    .containsSubsequence(
                            "<strong>" + verdict + "<", "Try more.", "<h2", "marginals.svg", shown, "cost.svg")
                    .doesNotContain(absent);
        }
    }

    @Test
    void aRunWithNoDrawOrOnlyFailedOnesStillShowsTheMap() throws Exception {
        assertThat(page(Runs.of(folder, null, Summary.STOPPED, false, 2, List.of())))
                .contains("Stopped early", "No draw has weight", "Laplace sd");
        List<DrawRow> failed = Runs.draws(20, 2, theta -> Double.NEGATIVE_INFINITY);
        assertThat(page(Runs.of(folder, Kind.WEIGHTED, Summary.COMPLETE, false, 2, failed)))
                .contains("Not reliable", "No draw has weight")
                .doesNotContain("marginals.svg");
    }

    @Test
    void thousandsOfParametersWithCollapsedWeightsKeepThePageSmall() throws Exception {
        List<DrawRow> draws = Runs.draws(50, 5000, theta -> 1000 * theta[0]);
        assertThat(page(Runs.of(folder, Kind.WEIGHTED, Summary.COMPLETE, false, 5000, draws)))
                .contains("The first 12 of 5,000 are shown", "The first 500 of 5,000 parameters")
                .hasSizeLessThan(600_000);
    }

    /** Weights exp(theta) turn N(0, 1) into N(1, 1). */
    @Test
    void histogramsMeansAndScatterUseTheWeights() {
        int count = 40_000;
        DrawDigest digest = new DrawDigest(
                Runs.of(folder, Kind.WEIGHTED, Summary.COMPLETE, true, 1, Runs.draws(count, 1, theta -> theta[0])));
        VariableTally tally = digest.parameters().get(0);
        double[] density = tally.density();
        double width = (tally.high() - tally.low()) / density.length;
        for (int bin = 0; bin < density.length; bin++) {
            double x = tally.low() + (bin + 0.5) * width;
            double exact = Math.exp(-(x - 1) * (x - 1) / 2) / Math.sqrt(2 * Math.PI);
            // A bin's variance is its density times its weight over count * width. The normaliser adds e / count.
            double error = Math.sqrt(exact * (Math.exp(x - 0.5) / width + Math.E * exact) / count);
            assertThat(density[bin]).isCloseTo(exact, within(4.5 * error));
        }
        assertThat(tally.runningMean()[VariableTally.POINTS / 2])
                .isCloseTo(1, within(4 * Math.sqrt(4 * Math.E / count)));
        assertThat(digest.scatter().stream()
                        .mapToDouble(draw -> draw[0])
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(4 / Math.sqrt(1000)));
    }

    @Test
    void curvesInTheUsersUnitsAreTheLogNormalDensity() {
        double[] exp = IntStream.range(0, ProblemRecord.NODES)
                .mapToDouble(i -> 1e-5 * Math.exp(2 * ProblemRecord.node(i, ProblemRecord.NODES)))
                .toArray();
        ParameterTransform transform = ParameterTransform.of(Runs.problem(1, List.of(exp)), 0);
        ParameterTransform.Curve curve = transform.density(0.5, 0.1, 2e-5, 4e-5);
        assertThat(curve.x()[0]).isCloseTo(2e-5, within(1e-9));
        for (int i = 0; i < curve.x().length; i++) {
            double z = (Math.log(curve.x()[i] / 1e-5) - 1) / 0.2;
            assertThat(curve.y()[i] * curve.x()[i] * 0.2 * Math.sqrt(2 * Math.PI))
                    .isCloseTo(Math.exp(-z * z / 2), within(1e-3));
        }
        assertThat(transform.least()).isBetween(0.0, 1e-11);
        assertThat(transform.greatest()).isInfinite();
    }

    @Test
    void numbersShowWhatTheirUncertaintyAllows() {
        assertThat(PagePhrases.chance(0.1234, 0.0051, 1000)).isEqualTo("12.34% \u00b1 0.51%");
        assertThat(PagePhrases.chance(0, 0, 1000)).isEqualTo("under 0.30%");
    }
}
