package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunOutcome;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.math.Vectors;
import dev.tacit.store.Reporter;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.PriorDraws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorDrawsTest {
    private static final int DIMENSION = 30;
    private static final Reporter SILENT = new Reporter() {
        @Override
        public String description() {
            return "Writes nothing.";
        }

        @Override
        public Path write(StoredRun run) {
            return run.folder();
        }
    };

    @TempDir
    Path folder;

    /** Its one prediction is 2 theta_1. */
    private static ToyModel model(int dimension) {
        return ToyModel.linear(new double[][] {Vectors.scaled(2, Vectors.unit(dimension, 0))});
    }

    private TestWorkbench bench(ToyModel model, int dimension) throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, model, dimension, 0.1, 1);
        Files.writeString(folder.resolve("data.csv"), "time,value,sd\n1,1,0.1\n");
        bench.providers.add(Reporter.class, Reporter.HTML, SILENT);
        return bench;
    }

    private static RunOutcome reported(TestWorkbench bench, String... overrides) {
        return bench.workbench.run(
                bench.study,
                OpenOptions.of(overrides),
                new RunDestination(Optional.of(bench.folder.resolve("run")), true, true),
                bench);
    }

    private static PriorDraws prior(TestWorkbench bench, RunOutcome run) {
        return bench.workbench.withResult(run.folder(), bench, StoredRun::prior);
    }

    private static void assertRms(List<double[]> rows, double expected) {
        double square =
                rows.stream().mapToDouble(row -> row[0] * row[0]).average().orElseThrow();
        assertThat(Math.sqrt(square)).isCloseTo(expected, within(4 * expected / Math.sqrt(2.0 * rows.size())));
    }

    @Test
    void aSearchOfThePriorGivesThemForNothing() throws IOException {
        TestWorkbench bench = bench(model(2), 2);
        PriorDraws prior = prior(bench, reported(bench));

        assertThat(prior.paid()).isZero();
        assertThat(prior.outputs()).hasSize(64);
        assertRms(prior.outputs(), 2);
        assertRms(prior.scalars(), 1);
    }

    @Test
    void otherRunsPayTwoPercentAndCountItOnceOverResumes() throws IOException {
        ToyModel model = model(DIMENSION);
        TestWorkbench bench = bench(model, DIMENSION);
        RunOutcome run = reported(bench);
        int paid = prior(bench, run).paid();

        assertThat(run.summary().solves().total()).isEqualTo(model.solves.get());
        assertThat((double) paid).isBetween(40.0, 0.02 * model.solves.get());
        List<double[]> longer =
                prior(bench, bench.resume(run.folder(), "sampler.samples=4000")).outputs();
        assertRms(longer, 2);
        assertThat(prior(bench, reported(bench, "sampler.samples=4000")).outputs())
                .containsExactlyElementsOf(longer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sampler.max_solves=1800", "sampler.max_seconds=1000", "sampler.samples=500"})
    void aBudgetOrAShortRunPaysNothing(String limit) throws IOException {
        TestWorkbench bench = bench(model(DIMENSION), DIMENSION);

        assertThat(prior(bench, reported(bench, limit)).paid()).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 12})
    void theStudyMaySayHowManyToPay(int runs) throws IOException {
        TestWorkbench bench = bench(model(DIMENSION), DIMENSION);
        assertThat(prior(bench, reported(bench, "report.prior_runs=" + runs)).outputs())
                .hasSize(runs);
    }

    @Test
    void aRunWithNoSeriesOrForecastToShowThemPaysNothing() throws IOException {
        TestWorkbench bench = bench(model(DIMENSION), DIMENSION);
        Files.writeString(folder.resolve("data.csv"), "value,sd\n1,0.1\n");
        assertThat(prior(bench, reported(bench)).paid()).isZero();
    }
}
