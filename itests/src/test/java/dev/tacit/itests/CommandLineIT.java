package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.itests.Tacit.Outcome;
import dev.tacit.itests.Tacit.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in: one command, text, a script and piped input. */
class CommandLineIT {
    @TempDir
    Path folder;

    @Test
    void startsThroughALinkWithNothingOnStandardError() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a link"), Tacit.ROOT.resolve("tacit"));
        Outcome outcome = Tacit.in(folder).launcher(link).run("services").expect(0);
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out())
                .containsPattern("optimizer +bfgs +dev.tacit.optimizer.bfgs +[0-9.]+ +active")
                .containsPattern("solver +direct +dev.tacit.solver.simd +[0-9.]+ +active")
                .doesNotContain("unavailable");
    }

    @Test
    void anUnknownCommandSuggestsTheNearest() {
        Outcome outcome = Tacit.in(folder).run("servces").expect(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains("Did you mean \"services\"?");
    }

    @Test
    void textStopsABundleByNameAndEndsAtItsFirstFailure() {
        Outcome outcome = Tacit.in(folder)
                .run("-c", "felix:stop dev.tacit.sampler.pcn; services | grep pcn; services --al; echo reached")
                .expect(2);
        assertThat(outcome.out()).hasLineCount(1).contains("unavailable: its bundle is stopped");
        assertThat(outcome.err()).hasLineCount(1).contains("--al");
    }

    @Test
    void cdMovesEveryCommand() throws IOException {
        Files.createDirectory(folder.resolve("a"));
        Outcome outcome = Tacit.in(folder)
                .run("-c", "cd a; pwd; init z; cd z; run study.toml --samples 200; cd ../..; summary; cd b")
                .expect(2);
        assertThat(outcome.out()).startsWith(folder.toRealPath().resolve("a").toString());
        assertThat(folder.resolve("a/z/runs/z-1/summary.json")).exists();
        assertThat(folder.toFile().list()).doesNotContain("z", "runs");
        assertThat(outcome.err()).contains("cd: there is no folder");
    }

    @Test
    void aFailureOfFelixOrGogoEndsTheTextToo() {
        Tacit tacit = Tacit.in(folder);
        assertThat(tacit.run("-c", "felix:start dev.tacit.sampler.pnc; echo on")
                        .expect(2)
                        .err())
                .contains("Did you mean \"dev.tacit.sampler.pcn\"?");
        assertThat(tacit.run("-c", "felix:install file:absent.jar; echo on")
                        .expect(1)
                        .out())
                .isEmpty();
        assertThat(tacit.run("-c", "each 1 2 3; echo on").expect(2).out()).isEmpty();
    }

    @Test
    void aScriptTakesArgumentsAsTheyAreAndNamesTheLineThatFails() throws IOException {
        Files.writeString(folder.resolve("a.gogo"), "\ufeff# saved on Windows\r\necho $1 $2\r\n\r\nfrobnicate\r\n");
        Outcome outcome = Tacit.in(folder).run("a.gogo", "007", "$x [*] {é}").expect(2);
        assertThat(outcome.out()).isEqualTo("007 $x [*] {é}\n");
        assertThat(outcome.err()).startsWith("error: a.gogo, line 4: there is no command \"frobnicate\"");
    }

    @Test
    void pipedInputRunsAsItArrives() {
        try (Running shell = Tacit.in(folder).start()) {
            shell.type("each [1 2] {\n echo item $it\n}; help > help.txt").awaitText("item 2");
            Outcome outcome = shell.type("exit 3\necho reached").finish().expect(3);
            assertThat(outcome.out()).isEqualTo("item 1\nitem 2\n");
            assertThat(folder.resolve("help.txt")).content().contains("Usage: tacit");
        }
    }
}
