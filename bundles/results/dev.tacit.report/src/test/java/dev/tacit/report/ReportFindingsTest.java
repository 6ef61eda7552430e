package dev.tacit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Rectangle;
import dev.tacit.math.Vectors;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.Narrowing;
import dev.tacit.report.digest.OutputSeries;
import dev.tacit.report.digest.ParameterTransform;
import dev.tacit.report.digest.PredictionBands;
import dev.tacit.report.digest.TradeOffs;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the report says that the data taught, against closed forms. */
class ReportFindingsTest {
    private static final double NONE = Double.NaN;

    @TempDir
    Path folder;

    private static List<TradeOffs.TradeOff> tradeOffs(StoredRun run) {
        int[] resampled = new DrawDigest(run).resampled();
        return TradeOffs.of(run, resampled, resampled.length);
    }

    /** Independent N(0, 1) priors, and one reading of the first three's sum whose sd is s. */
    private static List<DrawRow> givenTheSum(int count, int dimension, double s) {
        double pull = (1 - s / Math.sqrt(3 + s * s)) / 3;
        List<DrawRow> rows = Runs.draws(count, dimension, theta -> 0);
        for (DrawRow row : rows) {
            double sum = Arrays.stream(row.values(), 0, 3).sum();
            IntStream.range(0, 3).forEach(k -> row.values()[k] -= pull * sum);
        }
        return rows;
    }

    @Test
    void threeOfWhichOnlyTheSumIsReadAreFoundThoughNoPairIsClose() {
        List<TradeOffs.TradeOff> found = tradeOffs(Runs.ofScalars(folder, givenTheSum(1000, 200, 0.3), List.of()));

        assertThat(found).hasSize(1);
        assertThat(Stream.concat(Stream.of(found.get(0).parameter()), found.get(0).partners().stream()))
                .containsExactlyInAnyOrder(0, 1, 2);
        // Given the others the variance is s^2 / (1 + s^2), and alone it is 1 - 1 / (3 + s^2). The log of their ratio
        // has an sd under 2 / sqrt(n).
        assertThat(Math.log(1 - found.get(0).explained()))
                .isCloseTo(Math.log(0.09 / 1.09 / (1 - 1 / 3.09)), within(8 / Math.sqrt(1000)));
    }

    @Test
    void neitherChanceInAFewDrawsNorATieOfThePriorIsBlamedOnTheReadings() {
        assertThat(tradeOffs(Runs.ofScalars(folder, Runs.draws(32, 2000, theta -> 0), List.of())))
                .isEmpty();

        List<DrawRow> tied = givenTheSum(1000, 5, 0.3);
        assertThat(tradeOffs(Runs.ofScalars(
                        folder, tied, tied.stream().map(DrawRow::values).toList())))
                .isEmpty();
    }

    @Test
    void theNarrowingIsOneLessTheRatioOfTheSds() {
        StoredRun run = Runs.ofScalars(folder, givenTheSum(10_000, 4, 0.3), List.of());
        double error = 4 * 0.9 / Math.sqrt(10_000);

        assertThat(Narrowing.ofParameter(run, 0).share()).isCloseTo(1 - Math.sqrt(1 - 1 / 3.09), within(error));
        assertThat(Narrowing.ofParameter(run, 3).share()).isCloseTo(0, within(error));
    }

    /** Weights exp(theta / 2) turn N(0, 1) into N(1/2, 1), and the second prediction is 3 theta. */
    @Test
    void bandsUseTheWeights() {
        List<DrawRow> rows = Runs.draws(8000, 1, theta -> theta[0] / 2).stream()
                .map(row -> row.with(new double[0], new double[] {0, 3 * row.values()[0]}))
                .toList();
        StoredRun run = Runs.of(folder, Kind.WEIGHTED, Summary.COMPLETE, true, 1, rows);

        CentralRange band = PredictionBands.of(run.draws(), new DrawDigest(run).chances(), new int[] {1})
                .get(1);

        // A 5% point has an sd of 2.1 / sqrt(n), times the root of the weights there, which are under 0.6 at the low
        // end and 3.3 at the high.
        double error = 4 * 3 * 2.1 / Math.sqrt(8000);
        assertThat(band.low()).isCloseTo(3 * (0.5 - 1.645), within(error));
        assertThat(band.high()).isCloseTo(3 * (0.5 + 1.645), within(Math.sqrt(3.3) * error));
    }

    private static ProblemRecord.Reading reading(String name, String group, double x, double time) {
        return new ProblemRecord.Reading(name, "", x, x, NONE, time, group, 0, 1, null);
    }

    private static List<String> panels(ProblemRecord.Reading... readings) {
        return OutputSeries.ofReadings(List.of(readings)).stream()
                .map(series -> series.title()
                        + (series.isCurve() ? " line " : " apart ")
                        + series.members().stream()
                                .map(OutputSeries.Member::index)
                                .toList())
                .toList();
    }

    @Test
    void aWellIsKnownByItsPlaceItsNameOrItsGroup() {
        assertThat(panels(
                        reading("1", "", 5, 2), reading("2", "", 7, 1), reading("3", "", 5, 1), reading("4", "", 7, 2)))
                .containsExactly("(5, 5) line [2, 0]", "(7, 7) line [1, 3]");
        assertThat(panels(
                        reading("W1", "g", NONE, 1),
                        reading("W2", "g", NONE, 1),
                        reading("W1", "g", NONE, 2),
                        reading("W2", "g", NONE, 2)))
                .containsExactly("g, W1 line [0, 2]", "g, W2 line [1, 3]");
        assertThat(panels(
                        reading("w1_01", "", NONE, 1),
                        reading("w1_02", "", NONE, 2),
                        reading("w2_01", "", NONE, 1),
                        reading("w2_02", "", NONE, 2)))
                .containsExactly("w1 line [0, 1]", "w2 line [2, 3]");
    }

    @Test
    void noLineJoinsWellsThatCannotBeToldApartNorUnitsThatDiffer() {
        assertThat(panels(reading("1", "", NONE, 1), reading("2", "", NONE, 1), reading("3", "", NONE, 2)))
                .containsExactly(" apart [0, 1, 2]");
        assertThat(panels(
                        reading("a", "a", 1, 9),
                        reading("b", "b", 2, NONE),
                        reading("q", "q", 3, 9).labelled("l/s", "")))
                .containsExactly(" apart [0, 1]", "q apart [2]");
    }

    /** Noise makes the largest pictures. */
    @Test
    void eightThousandParametersAndManyFieldsStayUnderFiveMegabytes() throws IOException {
        StoredRun plain = Runs.ofScalars(folder, Runs.draws(40, 8000, theta -> 0), List.of());
        double[] nodes = IntStream.range(0, 200).asDoubleStream().toArray();
        Field field = Field.lattice("k", new Rectangle(0, 199, 0, 199), nodes, nodes);
        double[] noise = Vectors.gaussian(field.size(), new SplittableRandom(1));
        FieldMaps maps = new FieldMaps(field, noise, noise, noise, noise, Collections.nCopies(4, noise), 0, noise);
        StoredRun run = new StoredRun(
                folder,
                plain.manifest(),
                plain.problem(),
                plain.estimate(),
                plain.summary(),
                Collections.nCopies(12, maps),
                plain.draws(),
                List.of(),
                plain.prior());

        Path page = new HtmlReporter().write(run);

        assertThat(Files.size(page)).isLessThan(5_000_000);
        assertThat(page).content().contains("To keep this page small", "theta1 to theta8000, 8,000 in all");
        try (Stream<Path> plots = Files.list(folder.resolve("plots"))) {
            assertThat(plots.filter(plot -> plot.getFileName().toString().startsWith("field")))
                    .hasSize(24);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 8000, 20_000})
    void aWideLogNormalPriorKeepsItsIntervalHoweverManyParametersThereAre(int parameters) {
        int nodes = ProblemRecord.nodes(parameters);
        CentralRange prior = CentralRange.of(new ParameterTransform(IntStream.range(0, nodes)
                .mapToDouble(i -> Math.exp(2.3 * ProblemRecord.node(i, nodes)))
                .toArray()));

        assertThat(Math.log(prior.low())).isCloseTo(-2.3 * 1.6449, within(1e-3));
        assertThat(Math.log(prior.high())).isCloseTo(2.3 * 1.6449, within(1e-3));
    }
}
