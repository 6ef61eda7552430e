package dev.tacit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    private TestWorkbench bench;
    private Path run;

    @BeforeEach
    void finish(@TempDir Path folder) throws IOException {
        bench = new TestWorkbench(folder, ToyModel.curved(), 2, 0.5, 1, 0.5);
        run = bench.run("sampler.samples=500").folder();
    }

    @ParameterizedTest
    @ValueSource(strings = {"study.toml", "inputs/data.csv", "goal.bin", "estimate.bin", "draws.bin"})
    void aChangedOrMissingFileIsNamed(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(run.resolve(name));
        bytes[bytes.length / 2] ^= 1;
        Files.write(run.resolve(name), bytes);
        assertRefused(name, "damaged");
        Files.delete(run.resolve(name));
        assertRefused(name, "missing");
    }

    @Test
    void aDamagedResultIsNamedAndCanBeMadeAgain() throws IOException {
        Files.writeString(run.resolve("result.bin"), "spoilt");
        assertRefused("result.bin", "damaged");
        Files.delete(run.resolve("result.bin"));
        assertThat(bench.resume(run).summary().samples()).isEqualTo(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sampler.samples=500", "sampler.ess=300", "sampler.max_solves=700"})
    void aFinishedRunStaysFinishedWithoutItsResult(String goal) throws IOException {
        Path finished = bench.run(goal).folder();
        String summary = Files.readString(finished.resolve("summary.json"));
        Files.delete(finished.resolve("result.bin"));
        assertThat(status(finished)).isEqualTo(Summary.COMPLETE);
        assertThat(finished.resolve("summary.json")).hasContent(summary);
    }

    @Test
    void aRunThatHasAllItsDrawsIsFinishedWithoutItsSummaryToo() throws IOException {
        Files.delete(run.resolve("result.bin"));
        Files.delete(run.resolve("summary.json"));
        assertThat(status(run)).isEqualTo(Summary.COMPLETE);
    }

    private String status(Path folder) {
        return bench.workbench.withResult(
                folder, bench, stored -> stored.summary().status());
    }

    @Test
    void aNewerFormatIsRefusedWhateverElseItHolds() throws IOException {
        Files.writeString(run.resolve("run.json"), "{\"format\": 99, \"inputs\": 7}");
        assertRefused("format 99", "newer Tacit");
        Files.writeString(run.resolve("run.json"), "{\"format\": 1, \"inp");
        assertRefused("run.json", "damaged");
    }

    @Test
    void aFolderInUseIsRefused() {
        bench.workbench.withResult(run, bench, stored -> {
            assertRefused("in use");
            return stored;
        });
        assertThat(bench.resume(run).summary().samples()).isEqualTo(500);
    }

    @Test
    void anEditedOriginalIsSaidAndNotUsed() throws IOException {
        Path whole = bench.run().folder();
        Files.writeString(bench.folder.resolve("data.csv"), "value,sd\n0,1\n0,1\n");
        bench.resume(run, "sampler.samples=2000");
        assertThat(bench.heard).anyMatch(message -> message.contains("data.csv has changed"));
        assertThat(bench.draws(run)).isEqualTo(bench.draws(whole));
    }

    private void assertRefused(String... words) {
        assertThatThrownBy(() -> bench.resume(run, "sampler.samples=600"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }
}
