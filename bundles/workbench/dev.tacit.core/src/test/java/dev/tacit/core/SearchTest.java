package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.search.ModeFinder;
import dev.tacit.hessian.FiniteDifferenceHessian;
import dev.tacit.math.Vectors;
import dev.tacit.optimizer.gaussnewton.GaussNewton;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches that once went wrong or cost too much. Readings are exact, so the MAP is the truth to well within an sd. */
class SearchTest {
    @TempDir
    Path folder;

    private ToyModel toy;

    private interface Curve {
        double at(double[] b, double t);
    }

    @Test
    void aNarrowBasinAmongManyIsFound() throws IOException {
        double[] times = IntStream.rangeClosed(1, 20)
                .mapToDouble(i -> 1.5 * i + Math.sin(7 * i))
                .toArray();
        TestWorkbench bench = fit((b, t) -> Math.sin(b[0] * t), times, 0.3, 2.313);
        Estimate found = search(bench, 300, prior("'uniform', lower=0.1, upper=6"), "observations.estimate_noise=true");
        assertThat(found.parameters().get(0)[0]).isCloseTo(2.313, within(1e-3));
    }

    @Test
    void aMinimumInTheTailBeyondAPlateauIsFound() throws IOException {
        TestWorkbench bench = fit((b, t) -> Math.exp(-b[0] * t), times(8, 1e5, 1e5), 0.02, 2.91e-6);
        assertMap(search(bench, 300, prior("'uniform', lower=0, upper=0.01")), 2.91e-6);
    }

    @Test
    void startsThatCrawlAreGivenUp() throws IOException {
        TestWorkbench bench = fit((b, t) -> b[0] * (1 - Math.exp(-b[1] * t)), times(10, 10, 10), 0.05, 120, 0.005);
        assertMap(search(bench, 500, prior("'normal', mean=100, sd=1000", "'normal', mean=0.01, sd=0.1")), 120, 0.005);
    }

    @ParameterizedTest
    @CsvSource({"4000", "12000", "1e6"})
    void aVaguePriorDoesNotWidenTheStep(double sd) throws IOException {
        double[] times = times(21, 591, 1);
        TestWorkbench bench =
                fit((b, t) -> b[0] * Math.exp(-Math.pow((t - b[1]) / b[2], 2) / 2), times, 0.02, 1, 601, 3);
        Estimate found = search(
                bench,
                600,
                prior(
                        "'log-normal', median=1, log_sd=2.3",
                        "'normal', mean=605, sd=" + sd,
                        "'log-normal', median=3, log_sd=2.3"));
        assertMap(found, 1, 601, 3);
        // The readings are symmetric about the peak, so its place is independent of the rest.
        double information = Arrays.stream(times)
                .map(t -> Math.pow((t - 601) / 9 * Math.exp(-Math.pow(t - 601, 2) / 18) / 0.02, 2))
                .sum();
        assertThat(found.laplaceSd()[1]).isCloseTo(1 / Math.sqrt(information), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void roundedOrNoisyOutputsGetLongerStepsWhichLaterStagesKeep(boolean rounded) throws IOException {
        Curve line = (b, t) -> b[0] + b[1] * t;
        Curve coarse = rounded
                ? (b, t) -> Math.rint(100 * line.at(b, t)) / 100
                : (b, t) -> line.at(b, t) + 1e-4 * Math.sin(1e9 * line.at(b, t));
        TestWorkbench bench = fit(coarse, times(10, 1, 1), 0.05, 101.25, 0.09);
        String prior = prior("'normal', mean=101, sd=1", "'normal', mean=0.1, sd=0.1");
        Estimate found = search(bench, 500, prior);
        // H = [[4001, 22000], [22000, 154100]] in the user's units.
        double determinant = 4001.0 * 154_100 - 22_000.0 * 22_000;
        assertThat(found.modes()).hasSize(1);
        assertThat(found.laplaceSd()[0]).isCloseTo(Math.sqrt(154_100 / determinant), withinPercentage(5));
        assertThat(found.laplaceSd()[1]).isCloseTo(Math.sqrt(4001 / determinant), withinPercentage(5));
        assertThat(found.parameters().get(0)[0]).isCloseTo(101.25, within(0.5 * found.laplaceSd()[0]));

        Path run = bench.run(prior, "sampler.samples=10").folder();
        Estimate stored = bench.workbench.withResult(run, bench, StoredRun::estimate);
        assertThat(stored.steps()).hasSize(2).containsExactly(found.steps());
        assertThat(stored.runs()).usingRecursiveComparison().isEqualTo(found.runs());
    }

    @Test
    void aStatedStepIsObeyedAndNoPointIsRunTwice() throws IOException {
        TestWorkbench bench = fit((b, t) -> Math.exp(b[0] * t), times(3, 1, 1), 0.1, 0.5);
        List<Double> asked = new CopyOnWriteArrayList<>();
        UnaryOperator<double[]> model = toy.function;
        toy.function = b -> {
            asked.add(b[0]);
            return model.apply(b);
        };
        double map = search(bench, 300, "optimizer.step=0.02").map().theta()[0];
        assertThat(asked).doesNotHaveDuplicates().contains(map + 0.02, map - 0.02);
    }

    @Test
    void laterStagesGetTheSearchsRunsForNothing() throws IOException {
        TestWorkbench bench = fit((b, t) -> Math.exp(b[0] * t), times(3, 1, 1), 0.1, 0.5);
        try (Study study = bench.open()) {
            Estimate found = study.optimize(List.of(), bench);
            PosteriorEngine engine = study.engine();
            Target target = engine.target(
                    engine.meter(engine.scope()), study.plan(List.of()).file(), found);
            assertThat(target.earlierRuns()).hasSizeGreaterThan(60).allSatisfy(run -> {
                assertThat(run.outputs()).containsExactly(toy.function.apply(run.theta()));
                assertThat(target.values(new double[][] {run.theta()}).get(0).value())
                        .isEqualTo(run.value());
            });
            assertThat(target.solves()).isZero();
        }
    }

    @Test
    void aBrokenModelIsShownAtOnceAndSoonGivenUp() throws IOException {
        TestWorkbench bench = fit((b, t) -> b[0], times(1, 1, 1), 1, 0, 0);
        AtomicLong heardAfter = new AtomicLong();
        toy.function = b -> {
            heardAfter.addAndGet(bench.heard.isEmpty() ? 1 : 0);
            return new double[] {Double.NaN};
        };
        assertThatThrownBy(bench::run).isInstanceOf(StopException.class).hasMessageContaining("gave NaN");
        assertThat(heardAfter).hasValue(1);
        assertThat(toy.solves.get()).isLessThan(60);
    }

    @Test
    void aParameterThatChangesNoOutputIsNamed() throws IOException {
        TestWorkbench bench = fit((b, t) -> b[0] * t + b[2] * b[2], times(3, 1, 1), 1, 1, 0, 0);
        assertThat(bench.summary("sampler.samples=10").warnings())
                .anyMatch(warning -> warning.startsWith("The parameter p2 has no effect"));
    }

    @Test
    void aSmallBudgetGoesFurtherWhileNoMinimumFits() throws IOException {
        // The mirror image, with the rate near -0.7, is a minimum too.
        TestWorkbench bench = fit((b, t) -> b[0] * Math.exp(b[1] * t) + b[2] * t, times(9, -2, 0.5), 0.05, 1, 0.8, -1);
        assertThat(search(bench, 150, "sampler.max_solves=300").map().theta()[1])
                .isCloseTo(0.8, within(0.02));
    }

    @Test
    void aSmallBudgetIsMostlyLeftForDraws() throws IOException {
        TestWorkbench bench =
                fit((b, t) -> b[0] * t / (1 + Math.exp(b[1]) * t) + b[2], times(12, 0, 0.3), 0.002, 1, 0.8, -1);
        Summary summary = bench.summary("sampler.max_solves=300");
        assertThat(toy.solves.get()).isLessThanOrEqualTo(300);
        assertThat(summary.solves().total() - summary.solves().sample()).isLessThanOrEqualTo(100);
        assertThat(summary.parameters().get(1).map()).isCloseTo(0.8, within(0.02));
        assertThat(summary.notes()).anyMatch(note -> note.contains("cut the search short"));
    }

    @Test
    void aBudgetThatCannotBuyAnAnswerIsNotSpentAndTheLeastThatIsNamedCan() throws IOException {
        TestWorkbench bench = fit((b, t) -> Math.exp(0.2 * b[0]), times(1, 1, 1), 0.01, new double[1500]);
        assertThatThrownBy(() -> bench.run("sampler.max_solves=20"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("The least that could is 3024");
        assertThat(toy.solves).hasValue(0);
        assertThat(bench.summary("sampler.max_solves=3024", "sampler.samples=20")
                        .samples())
                .isEqualTo(20);
    }

    @Test
    void aBetterPointBecomesTheMap() throws IOException {
        TestWorkbench bench = fit((b, t) -> Math.sin(b[0] * t), times(8, 1, 1), 0.05, 2);
        try (Study study = bench.open("optimizer.starts=1")) {
            Estimate local = study.optimize(List.of(), bench);
            assertThat(local.map().objective()).isGreaterThan(100);
            Estimate better = ModeFinder.improved(
                    study.engine(), study.plan(List.of()), local, new double[] {2.1}, Double.POSITIVE_INFINITY, bench);
            assertMap(better, 2);
            assertThat(better.optimize().solves() + better.hessian().solves()).isEqualTo((double) toy.solves.get());
        }
    }

    @Test
    void gaussNewtonNeedsNoJacobianWhereThatIsLarge() throws IOException {
        int m = 400;
        double[][] matrix = Vectors.identity(m);
        Arrays.setAll(matrix, i -> Vectors.scaled(1 + i % 3, matrix[i]));
        double[] ones = DoubleStream.generate(() -> 1).limit(m).toArray();
        try (Study study = new TestWorkbench(folder, ToyModel.linear(matrix), m, 1, ones).open()) {
            Target target = study.target();
            Optimum found = new GaussNewton()
                    .minimize(
                            target,
                            new double[m],
                            Settings.of(Map.of()),
                            study.engine().scope());
            // One reading of 1 with slope a gives the mean a / (1 + a^2).
            assertThat(Arrays.copyOf(found.point().theta(), 3))
                    .containsExactly(new double[] {0.5, 0.4, 0.3}, within(1e-3));
            assertThat(target.solves()).isLessThan(m / 4.0);
        }
    }

    private TestWorkbench fit(Curve curve, double[] times, double sd, double... truth) throws IOException {
        toy = new ToyModel(b -> Arrays.stream(times).map(t -> curve.at(b, t)).toArray(), null);
        toy.abilities = Set.of();
        return new TestWorkbench(folder, toy, truth.length, sd, toy.function.apply(truth));
    }

    private Estimate search(TestWorkbench bench, int mostRuns, String... overrides) {
        try (Study study = bench.open(overrides)) {
            Estimate found = study.optimize(List.of(), bench);
            assertThat(toy.solves.get()).isLessThanOrEqualTo(mostRuns);
            assertThat(found.optimize().warnings()).isEmpty();
            return found;
        }
    }

    private static void assertMap(Estimate found, double... truth) {
        for (int k = 0; k < truth.length; k++) {
            assertThat(found.parameters().get(0)[k]).isCloseTo(truth[k], within(0.1 * found.laplaceSd()[k]));
        }
    }

    private static String prior(String... distributions) {
        return IntStream.range(0, distributions.length)
                .mapToObj(k -> "{name='b" + k + "', distribution=" + distributions[k] + "}")
                .collect(Collectors.joining(", ", "prior.parameters=[", "]"));
    }

    private static double[] times(int count, double first, double gap) {
        return IntStream.range(0, count).mapToDouble(i -> first + gap * i).toArray();
    }

    @Test
    void aHessianThatTheBudgetCannotPayForGivesWayToTheCheapest() throws IOException {
        int m = 12;
        TestWorkbench bench = fit((b, t) -> b[(int) t], times(m, 0, 1), 0.5, new double[m]);
        bench.providers.add(Hessian.class, "finite-difference", new FiniteDifferenceHessian());

        Summary summary = bench.summary("sampler.hessian=finite-difference", "sampler.max_solves=200");

        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("gauss-newton one replaces it"));
        assertThat(toy.solves.get()).isLessThanOrEqualTo(200);
        assertThat(summary.samples()).isGreaterThan(20);
        // H = (1 + 1 / 0.5^2) I, and with the right Hessian all weights are equal.
        assertThat(summary.r()).isCloseTo(1, within(1e-6));
    }

    @Test
    void theAuditPaysForNoRunOfTheSearchAgain() throws IOException {
        TestWorkbench bench = fit((b, t) -> b[0] * t + 0.05 * b[1] * b[1] + b[1], times(3, 1, 1), 0.1, 0.5, 0.5);
        List<String> asked = new CopyOnWriteArrayList<>();
        UnaryOperator<double[]> model = toy.function;
        toy.function = b -> {
            asked.add(Arrays.toString(b));
            return model.apply(b);
        };

        assertThat(bench.summary().diagnostics().get("audit_solves")).isPositive();
        assertThat(asked).doesNotHaveDuplicates();
    }
}
