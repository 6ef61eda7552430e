package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampler;
import dev.tacit.core.run.RunLauncher;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.sampler.ensemble.EnsembleSampler;
import dev.tacit.sampler.learned.LearnedSampler;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code max_seconds}, by a clock that only the model's runs move. */
class TimeBudgetTest {
    private static final long SECOND = 1_000_000_000;

    /** Two threads with four points each, or one step of eight chains. */
    private static final int BATCH = 8;

    @TempDir
    Path folder;

    private final ToyModel model = FormulaCase.RIDGE_ARM.model();

    /** @param clock nanoseconds from the number of runs so far */
    private Summary run(LongUnaryOperator clock, String... overrides) throws IOException {
        TestWorkbench bench = FormulaCase.RIDGE_ARM.bench(folder, model);
        bench.providers.add(Sampler.class, "learned", new LearnedSampler());
        return new Workbench(bench.providers, () -> clock.applyAsLong(model.solves.get()))
                .run(bench.study, new OpenOptions(List.of(overrides), 2, Map.of()), bench.next(), bench)
                .summary();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "linear", "pcn", "smc"})
    void everyStageCountsAndDrawsAreLeftAtTheEnd(String sampler) throws IOException {
        Summary summary = run(
                runs -> runs * SECOND, "sampler.type=" + sampler, "sampler.samples=100000", "sampler.max_seconds=600");

        assertThat(model.solves.get()).isBetween(300L, 600L + BATCH);
        assertThat(summary.samples()).isPositive();
    }

    @Test
    void theSearchIsCutShort() throws IOException {
        Summary summary = run(runs -> runs * SECOND, "sampler.type=linear", "sampler.max_seconds=100");

        assertThat(summary.solves().total() - summary.solves().sample()).isLessThanOrEqualTo(75);
        assertThat(model.solves.get()).isLessThanOrEqualTo(100 + BATCH);
        assertThat(Stream.concat(summary.notes().stream(), summary.warnings().stream()))
                .anyMatch(said -> said.contains("cut the search short"));
    }

    @Test
    void aJacobianThatWouldOutlastTheBudgetIsGivenUpAndTheTimeThatWouldDoIsNamed() {
        assertThatThrownBy(() -> run(
                        runs -> runs * SECOND,
                        "sampler.max_seconds=20",
                        "prior.parameters=[{name='p', count=300, distribution='log-normal', median=1, log_sd=1}]"))
                .isInstanceOf(StopException.class)
                .hasMessageContaining("624 solves, which take about 624 seconds");
        assertThat(model.solves.get()).isLessThanOrEqualTo(20 + 4 * BATCH);
    }

    /** As it is where the emulator takes longer than the model. */
    @Test
    void learningThatIsSlowerThanTheSearchLeavesTimeForDraws() throws IOException {
        long searched;
        try (Study study = FormulaCase.RIDGE_ARM.bench(folder.resolve("search")).open()) {
            Estimate found = study.optimize(List.of(), Listener.SILENT);
            searched = (long) (found.optimize().solves() + found.hessian().solves());
        }

        Summary summary = run(
                runs -> runs * SECOND / 1000 + Math.max(0, runs - searched) * SECOND,
                "sampler.type=learned",
                "sampler.max_seconds=330");

        assertThat(summary.samples()).isPositive();
        assertThat(model.solves.get()).isLessThanOrEqualTo(searched + 330 + BATCH);
    }

    /** 30 parameters need 20 Jacobians and a pilot, which is 1,640 runs. */
    @ParameterizedTest
    @CsvSource({"400, ensemble", "4000, linear"})
    void autoTimesTheModelBeforeItSearchesAmongManyParameters(int seconds, String choice) throws IOException {
        Summary summary = amongThirty("auto", seconds);

        assertThat(summary.chosen().sampler()).isEqualTo(choice);
        assertThat(summary.samples()).isGreaterThan(50);
    }

    /** Of 400 seconds, 2% time one batch. An ensemble's plan for what is left has 78 members, each run 5 times. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "ensemble"})
    void theModelIsTimedOnce(String sampler) throws IOException {
        Summary summary = amongThirty(sampler, 400);

        assertThat(summary.solves().optimize()).isEqualTo(BATCH);
        assertThat(summary.notes()).anyMatch(note -> note.contains("has " + (400 - BATCH) / 5 + " members"));
        assertThat(summary.solves().sample() % ((400 - BATCH) / 5)).isZero();
    }

    /** 16 threads take 64 points at once. */
    @Test
    void timingTakesATenthOfTheSolvesAtMost() throws IOException {
        Summary summary = amongThirty("ensemble", 1000, 16, "sampler.max_solves=60");

        assertThat(summary.solves().optimize()).isEqualTo(6);
        assertThat(summary.solves().total()).isLessThanOrEqualTo(60);
        assertThat(summary.samples()).isPositive();
    }

    /** As in a comparison of samplers, which sets the study's limit aside. */
    @Test
    void aGoalWithNoLimitOnTimeTimesNothing() throws IOException {
        TestWorkbench bench = new TestWorkbench(folder, ToyModel.linear(new double[][] {{1}}), 1, 1, 0.5);
        bench.providers.add(Sampler.class, "ensemble", new EnsembleSampler());
        try (Study study = bench.open("sampler.type=ensemble", "sampler.max_seconds=400")) {
            Goal goal = new Goal(500, Double.NaN, 100, Double.NaN);
            RunLauncher launcher =
                    new RunLauncher(study.engine(), study.estimator(), study.plan(List.of()), goal, bench);

            assertThat(launcher.fresh(bench.next()).summary().solves().optimize())
                    .isZero();
        }
    }

    private Summary amongThirty(String sampler, int seconds) throws IOException {
        return amongThirty(sampler, seconds, 2);
    }

    private Summary amongThirty(String sampler, int seconds, int threads, String... more) throws IOException {
        ToyModel toy = ToyModel.linear(
                new double[][] {DoubleStream.generate(() -> 0.2).limit(30).toArray()});
        toy.abilities = Set.of();
        TestWorkbench bench = new TestWorkbench(folder, toy, 30, 1, 0.5);
        bench.providers.add(Sampler.class, "ensemble", new EnsembleSampler());
        List<String> overrides = Stream.concat(
                        Stream.of("sampler.type=" + sampler, "sampler.samples=500", "sampler.max_seconds=" + seconds),
                        Stream.of(more))
                .toList();
        Summary summary = new Workbench(bench.providers, () -> toy.solves.get() * SECOND)
                .run(bench.study, new OpenOptions(overrides, threads, Map.of()), bench.next(), bench)
                .summary();
        assertThat(summary.solves().total()).isEqualTo(toy.solves.get()).isLessThanOrEqualTo(seconds + BATCH);
        return summary;
    }
}
