package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.model.ModelProvider;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.math.Vectors;
import dev.tacit.sampler.linear.LinearSampler;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    private final ToyModel toy = ToyModel.curved();
    private TestWorkbench bench;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        bench = new TestWorkbench(folder, toy, 2, 0.5, 0.2, 0.5);
    }

    @Test
    void theMapOutlivesASamplerButNotAModel() {
        try (Study study = bench.open()) {
            study.optimize(List.of(), bench);
            toy.solves.set(0);
            bench.providers.add(Sampler.class, "linear", new LinearSampler());
            Summary second =
                    study.sample(List.of("sampler.seed=2"), bench.next(), bench).summary();
            assertThat(toy.solves)
                    .hasValue(2000 + second.diagnostics().get("audit_solves").longValue());
            bench.providers.add(ModelProvider.class, "toy", ToyModel.linear(Vectors.identity(2)));
            // One reading z of sd 0.5 gives the mean 0.8 z.
            assertThat(study.optimize(List.of(), bench).map().theta())
                    .containsExactly(new double[] {0.16, 0.4}, within(1e-4));
            assertThatThrownBy(() -> study.optimize(List.of("prior.type=kl"), bench))
                    .hasMessageContaining("Open the study again");
        }
    }

    @Test
    void anAntitheticChainEndsAtAsManyDrawsAsTheEffectiveSizeAskedFor() {
        Summary summary = bench.summary("sampler.type=nuts", "sampler.ess=3000");
        assertThat(summary.ess()).isGreaterThan(3000);
        assertThat(summary.samples()).isEqualTo(3000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "metropolis"})
    void aRunEndsSoonAfterItsEffectiveSampleSize(String sampler) {
        Summary summary = bench.summary("sampler.type=" + sampler, "sampler.ess=3000");
        double worst =
                summary.parameters().stream().mapToDouble(Summary.Quantity::ess).reduce(summary.ess(), Math::min);
        assertThat(worst).isBetween(3000.0, 4000.0);
    }

    @Test
    void aCountThatTheStudysEffectiveSizeOutranksIsSaid() throws IOException {
        Files.writeString(bench.study, Files.readString(bench.study).replace("samples = 2000", "ess = 300"));
        bench.run("sampler.samples=20", "sampler.ess=250");
        assertThat(bench.heard).noneMatch(warning -> warning.contains("--samples"));
        bench.run("sampler.samples=20");
        assertThat(bench.heard).anyMatch(warning -> warning.contains("takes the place of --samples"));
    }

    @Test
    void aBudgetCoversTheSetUpAndAMissedGoalIsSaid() {
        Summary summary = bench.summary("sampler.ess=5000", "sampler.max_solves=1500");
        assertThat(summary.solves().total()).isEqualTo(1500);
        assertThat(summary.warnings()).anyMatch(warning -> warning.contains("short of the 5000"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sampler.type=liner | Did you mean \"linear\"",
                "sampler.sampels=5 | Did you mean \"samples\"",
                "sampler.samples=0 | whole number from 1",
                "sampler.hessian=exact | no hessian \"exact\"",
                "optimizer.start=2 | Did you mean \"starts\"",
                "model.cells=2 | unknown key model.cells",
                "smapler.seed=2 | Did you mean \"sampler\"",
                "observations={} | there are no readings"
            })
    void badInputSpendsNoSolveAndLeavesAnEarlierResult(String override, String message) {
        Path run = bench.run().folder();
        List<String> before = bench.draws(run);
        toy.solves.set(0);
        RunDestination forced = new RunDestination(Optional.of(run), true, false);
        assertThatThrownBy(() -> bench.workbench.run(bench.study, OpenOptions.of(override), forced, bench))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThat(toy.solves).hasValue(0);
        assertThat(bench.draws(run)).isEqualTo(before);
    }

    @Test
    void anotherSamplersKeyIsOnlyAWarning() {
        assertThat(bench.summary("sampler.chains=4").warnings())
                .anyMatch(warning -> warning.startsWith("sampler.chains"));
        assertThat(bench.summary("sampler.chains=4", "sampler.type=nuts").warnings())
                .noneMatch(warning -> warning.contains("sampler.chains"));
    }

    @Test
    void onlyForceReplacesAResultAndOnlyWithAnother() {
        Path run = bench.run().folder();
        assertThatThrownBy(() -> bench.workbench.run(bench.study, OpenOptions.of(), RunDestination.bare(run), bench))
                .hasMessageContaining("--force");
        RunDestination forced = new RunDestination(Optional.of(run), true, false);
        bench.workbench.run(run.resolve("study.toml"), OpenOptions.of("sampler.samples=300"), forced, bench);
        toy.function = x -> new double[0];
        assertThatThrownBy(() -> bench.workbench.run(bench.study, OpenOptions.of(), forced, bench))
                .hasMessageContaining("every other start");
        assertThat(bench.draws(run)).hasSize(300);
    }

    @Test
    void aRunWithNothingToKeepLeavesNoFolder() {
        toy.function = x -> new double[0];
        assertThatThrownBy(bench::run).isInstanceOf(StopException.class).hasMessageContaining("gave 0 values");
        assertThat(bench.folder.resolve("run1")).doesNotExist();
    }

    @Test
    void theStudysOwnFolderIsNoPlaceForARun() {
        Path run = bench.run().folder();
        RunDestination beside = new RunDestination(Optional.of(run.resolve("inputs")), true, false);
        assertThatThrownBy(() -> {
                    Files.writeString(run.resolve("inputs/study.toml"), "mine");
                    bench.workbench.run(bench.study, OpenOptions.of(), beside, bench);
                })
                .hasMessageContaining("would overwrite its study.toml");
    }
}
