package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.model.Field;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Inputs;
import dev.tacit.api.model.Model;
import dev.tacit.api.model.Prior;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.api.model.Rectangle;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole runs, against closed forms and quadrature. */
class PosteriorTest {
    /** With sd 0.5 and data (1, 2, 0.5): H = I + 4 A'A = [[9, 4], [4, 21]] and 4 A'z = (12, 12). */
    private static final double[][] A = {{1, 0}, {1, 1}, {0, 2}};

    private static final double DETERMINANT = 9 * 21 - 16;
    private static final double[] MEAN = {(21 * 12 - 4 * 12) / DETERMINANT, (9 * 12 - 4 * 12) / DETERMINANT};
    private static final double[] SD = {Math.sqrt(21 / DETERMINANT), Math.sqrt(9 / DETERMINANT)};
    private static final double PHI = (4 * 5.25 - 12 * (MEAN[0] + MEAN[1])) / 2;

    @TempDir
    Path folder;

    static Stream<Set<Model.Ability>> abilities() {
        return Stream.of(
                Set.of(), Set.of(Model.Ability.ADJOINT), Set.of(Model.Ability.TANGENT), Set.of(Model.Ability.values()));
    }

    @ParameterizedTest
    @MethodSource("abilities")
    void aLinearModelIsExactWhateverItsAbilities(Set<Model.Ability> abilities) throws IOException {
        ToyModel toy = ToyModel.linear(A);
        toy.abilities = abilities;
        Summary summary = new TestWorkbench(folder, toy, 2, 0.5, 1, 2, 0.5).summary();
        assertThat(summary.r()).isCloseTo(1, within(1e-8));
        assertThat(summary.objectiveAtMap()).isCloseTo(PHI, within(1e-8));
        assertThat(summary.logEvidence())
                .isCloseTo(-PHI - Math.log(DETERMINANT) / 2 - 1.5 * Math.log(2 * Math.PI * 0.25), within(1e-6));
        assertPosterior(summary);
        assertThat(summary.reliable()).isTrue();
        assertThat(summary.warnings()).isEmpty();
        assertThat(summary.solves().sample())
                .isEqualTo(2000 + summary.diagnostics().get("audit_solves"));
        assertThat(summary.solves().total()).as("as the model counts them").isEqualTo(toy.solves.get());
        assertThat(summary.notes().toString().contains("finite differences")).isEqualTo(abilities.isEmpty());
    }

    @ParameterizedTest
    @MethodSource("abilities")
    void hessianProductsNeedNoParticularAbility(Set<Model.Ability> abilities) throws IOException {
        ToyModel toy = ToyModel.linear(A);
        toy.abilities = abilities;
        double[][] directions =
                IntStream.range(0, 70).mapToObj(i -> new double[] {1, i}).toArray(double[][]::new);
        try (Study study = new TestWorkbench(folder, toy, 2, 0.5, 1, 2, 0.5).open()) {
            double[][] products = study.target().hessianTimes(new double[2], directions);
            for (int i = 0; i < directions.length; i++) {
                assertThat(products[i]).containsExactly(new double[] {9 + 4 * i, 4 + 21 * i}, within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"LOG_LIKELIHOOD, 0, 1", "LOG_POSTERIOR, 1, 3"})
    void aLogDensityNeedsNoObservations(Model.Output output, double ownPrior, double priorSd) throws IOException {
        ToyModel toy = new ToyModel(
                x -> new double[] {
                    -2 * (square(x[0] - 1) + square(x[0] + x[1] - 2) + square(2 * x[1] - 0.5))
                            - ownPrior * Vectors.dot(x, x) / 2
                },
                null);
        toy.abilities = Set.of();
        toy.output = output;
        Summary summary = new TestWorkbench(folder, toy, 2, 1)
                .summary("prior.parameters=[{name='p', count=2, distribution='normal', mean=0, sd=" + priorSd + "}]");
        assertPosterior(summary);
        assertThat(summary.fit()).isEmpty();
    }

    @Test
    void forecastsHaveTheirIntervalsEvenWhereTheSamplerRunsNoModel() throws IOException {
        ToyModel toy = ToyModel.linear(new double[][] {A[0], A[1], A[2], {1, -1}, {1, 0}});
        double mean = MEAN[0] - MEAN[1];
        double sd = Math.sqrt((21 + 9 + 8) / DETERMINANT);
        toy.forecasts =
                List.of(new Forecast("gap", OptionalDouble.of(mean + sd)), new Forecast("a", OptionalDouble.empty()));
        TestWorkbench bench = new TestWorkbench(folder, toy, 2, 0.5, 1, 2, 0.5);
        for (String sampler : List.of("linear", "laplace")) {
            List<Summary.Prediction> forecasts =
                    bench.summary("sampler.type=" + sampler).forecasts();
            Summary.Prediction gap = forecasts.get(0);
            assertThat(gap.atMap()).isCloseTo(mean, within(1e-5));
            assertThat(gap.mean()).isCloseTo(mean, within(4 * sd / Math.sqrt(2000)));
            // The error of a normal 95% quantile is 2.11 sd / sqrt(n).
            assertThat(gap.q95()).isCloseTo(mean + 1.6449 * sd, within(4 * 2.11 * sd / Math.sqrt(2000)));
            assertThat(gap.probability()).isCloseTo(0.15866, within(4 * Math.sqrt(0.15866 * 0.84134 / 2000)));
            assertThat(forecasts.get(1).probability()).isNaN();
        }
    }

    @Test
    void anUnknownNoiseLevelMatchesQuadratureOverBothUnknowns() throws IOException {
        double[] data = {0.9, 0.2, 1.4, 0.5, 0.8, 1.7, -0.1, 0.6, 1.1, 0.3, 1.0, 0.7};
        double[][] ones =
                Stream.generate(() -> new double[] {1}).limit(data.length).toArray(double[][]::new);
        Summary summary = new TestWorkbench(folder, ToyModel.linear(ones), 1, 0.1, data)
                .summary("observations.estimate_noise=true", "sampler.type=random", "sampler.samples=8000");
        double mass = 0;
        double level = 0;
        double factor = 0;
        for (double theta = -3; theta < 4; theta += 0.01) {
            for (double u = 0; u < 4; u += 0.01) {
                // s = exp(u), and s^2 ~ InverseGamma(0.01, 0.01) has the density 2 0.01^0.01 / Gamma(0.01) ... in u.
                double s = Math.exp(u);
                double density = 2
                        * Math.pow(0.01, 0.01)
                        / 99.432585119
                        * Math.pow(s, -0.02)
                        * Math.exp(-0.01 / (s * s))
                        * normal(theta, 1)
                        * 1e-4;
                for (double value : data) {
                    density *= normal(value - theta, 0.1 * s);
                }
                mass += density;
                level += density * theta;
                factor += density * s;
            }
        }
        assertThat(summary.parameters().get(0).mean())
                .isCloseTo(level / mass, within(4 * summary.parameters().get(0).mcse()));
        assertThat(summary.noise().mean())
                .isCloseTo(factor / mass, within(4 * summary.noise().mcse()));
        assertThat(summary.logEvidence()).isCloseTo(Math.log(mass), within(4 * summary.logEvidenceMcse()));
        assertThat(summary.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, true", "9, true", "1, false", "9, false"})
    void aSaddleAtTheStartLeadsToBothModes(int starts, boolean derivatives) throws IOException {
        ToyModel toy = new ToyModel(x -> new double[] {x[0] * x[0]}, x -> new double[][] {{2 * x[0]}});
        toy.abilities = derivatives ? toy.abilities : Set.of();
        Summary summary = new TestWorkbench(folder, toy, 1, 0.1, 1).summary("optimizer.starts=" + starts);
        // F' = 0 at theta^2 = 1 - sd^2 / 2.
        assertThat(summary.minima().stream()
                        .mapToDouble(minimum -> minimum.parameters().get(0))
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {-Math.sqrt(0.995), Math.sqrt(0.995)}, within(1e-3));
        assertThat(summary.minima())
                .allSatisfy(minimum -> assertThat(minimum.share()).isCloseTo(0.5, within(1e-2)));
        assertThat(summary.parameters().get(0).mean())
                .isCloseTo(0, within(4 * summary.parameters().get(0).mcse()));
    }

    @Test
    void aSaddleAlongNoAxisIsFoundToo() throws IOException {
        ToyModel toy = new ToyModel(x -> new double[] {x[0] * x[1]}, x -> new double[][] {{x[1], x[0]}});
        Summary summary = new TestWorkbench(folder, toy, 2, 0.5, 2).summary("optimizer.starts=1");
        // The minima are at a = b = +-sqrt(1.75), where F = 1.75 + 0.125.
        assertThat(summary.minima())
                .hasSize(2)
                .allSatisfy(minimum -> assertThat(minimum.objective()).isCloseTo(1.875, within(1e-4)));
    }

    @Test
    void failedPointsAreCountedShownAndLeftOut() throws IOException {
        ToyModel toy = new ToyModel(
                x -> {
                    if (x[0] > Math.sqrt(0.5)) {
                        throw new IllegalStateException("the aquifer ran dry");
                    }
                    return x[0] < -Math.sqrt(0.5) ? new double[2] : x;
                },
                x -> new double[][] {{1}});
        Summary summary = new TestWorkbench(folder, toy, 1, 1, 0).summary();
        // N(0, 1/2) cut at one sd: 31.73% is lost, and the rest has 0.5396 of the sd.
        assertThat(summary.failed() / 2000.0).isCloseTo(0.3173, within(4 * Math.sqrt(0.3173 * 0.6827 / 2000)));
        assertThat(summary.parameters().get(0).sd())
                .isCloseTo(0.5396 * Math.sqrt(0.5), within(4 * 0.38 * 0.49 / Math.sqrt(1365)));
        assertThat(summary.failures())
                .extracting(Summary.Failure::reason)
                .containsExactlyInAnyOrder("the aquifer ran dry", "the model gave 2 values where 1 are needed");
        assertThat(summary.warnings()).singleElement().asString().contains("leaves them out");
    }

    @Test
    void aFitFarWorseThanTheNoiseNamesTheWorstReading() throws IOException {
        Summary summary = new TestWorkbench(
                        folder, ToyModel.linear(new double[][] {{1}, {1}, {1}, {1}}), 1, 0.1, 1, 1, 5, 1)
                .summary();
        assertThat(summary.warnings())
                .singleElement()
                .asString()
                .contains("far worse", "observations are 3, read as 5");
    }

    @Test
    void theMapsOfALinearFieldMatchItsClosedForm() throws IOException {
        ToyModel toy = ToyModel.linear(new double[][] {{1, 0}, {0, 1}, {-2, 2}});
        toy.inputs = Field.scattered("u", new Rectangle(0, 1, 0, 1), new double[] {0, 1}, new double[] {0, 1});
        TestWorkbench bench = new TestWorkbench(folder, toy, 2, 0.5, 1, 2, 0.5);
        bench.providers.add(PriorProvider.class, "sums", new Sums());
        RunOutcome result = bench.run("prior={type='sums'}");
        FieldMaps maps = bench.workbench.withResult(
                result.folder(), bench, run -> run.maps().get(0));
        List<Summary.Quantity> theta = result.summary().parameters();
        assertThat(maps.map()).containsExactly(new double[] {MEAN[0], MEAN[0] + MEAN[1]}, within(1e-4));
        assertThat(maps.mean()[1]).isCloseTo(theta.get(0).mean() + theta.get(1).mean(), within(1e-12));
        assertThat(maps.sd()[1] / Math.sqrt(22 / DETERMINANT)).isCloseTo(1, within(4 / Math.sqrt(4000)));
    }

    /** The field (a, a + b). */
    private record Sums() implements PriorProvider, Prior, PriorMap {
        @Override
        public String description() {
            return "Running sums.";
        }

        @Override
        public Prior create(Settings settings, Inputs inputs, Context context) {
            return this;
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public PriorMap onto(Inputs inputs) {
            return this;
        }

        @Override
        public double[] apply(double[] theta) {
            return new double[] {theta[0], theta[0] + theta[1]};
        }

        @Override
        public double[] tangent(double[] theta, double[] direction) {
            return apply(direction);
        }

        @Override
        public double[] adjoint(double[] theta, double[] weights) {
            return new double[] {weights[0] + weights[1], weights[1]};
        }
    }

    private static void assertPosterior(Summary summary) {
        for (int k = 0; k < 2; k++) {
            Summary.Quantity found = summary.parameters().get(k);
            assertThat(found.map()).isCloseTo(MEAN[k], within(1e-4));
            assertThat(found.laplaceSd()).isCloseTo(SD[k], within(1e-5));
            assertThat(found.mean()).isCloseTo(MEAN[k], within(4 * SD[k] / Math.sqrt(2000)));
            assertThat(found.sd()).isCloseTo(SD[k], within(4 * SD[k] / Math.sqrt(4000)));
        }
    }

    private static double square(double x) {
        return x * x;
    }

    private static double normal(double x, double sd) {
        return Math.exp(-square(x / sd) / 2) / (sd * Math.sqrt(2 * Math.PI));
    }
}
