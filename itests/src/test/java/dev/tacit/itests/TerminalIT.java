package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.itests.Tacit.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shell as a person meets it, typed into through tmux. */
class TerminalIT {
    @TempDir
    Path folder;

    @Test
    void completesShowsProgressAndSurvivesCtrlC() throws IOException {
        for (String name : List.of("study.toml", "observations.csv")) {
            Files.copy(Tacit.EXAMPLE.resolveSibling(name), folder.resolve(name));
        }
        try (Running server = server()) {
            open(server, "trap : INT; \"$0\"; echo status $?; read x");
            type(server, "ope\tstu\t--thr\t1\n", "Opened study.toml: 30 parameters");
            type(
                    server,
                    "sample --sampler symm\t--samples 1e6 --out cut --no-report\n",
                    "sampling \\[[#-]+\\] +\\d+% .* left");
            type(server, "\u0003", "resume cut\\s+tacit>");
            JsonNode kept = Tacit.summary(folder.resolve("cut"));
            assertThat(kept.get("samples").asInt()).isBetween(1, 999_999);
            assertThat(kept.get("sampler").asText()).isEqualTo("symmetrized");
            type(server, "echo falling asleep; sleep 500\n", "(?m)^falling asleep");
            type(server, "\u0003", "(?s)error: interrupted.*tacit>");
            type(server, "optimize\n", "F at the MAP is 20.081.*\\s+tacit>");
            type(server, "\u0004", "status 0");
        }
    }

    @Test
    void theShellEndsWithItsTerminal() {
        try (Running server = server()) {
            open(server, "exec \"$0\"");
            ProcessHandle shell = server.process().children().findFirst().orElseThrow();
            try {
                tmux("kill-session");
                assertThat(shell.onExit()).succeedsWithin(Duration.ofMinutes(1));
            } finally {
                shell.destroyForcibly();
            }
        }
    }

    private Running server() {
        assumeTrue(
                Tacit.in(folder)
                                .launcher(Path.of("sh"))
                                .run("-c", "command -v tmux")
                                .status()
                        == 0,
                "needs tmux");
        return Tacit.in(folder)
                .env("JAVA_OPTS", "-Duser.home=.")
                .launcher(Path.of("tmux"))
                .start("-S", "socket", "-f", "/dev/null", "-D");
    }

    private void open(Running server, String script) {
        server.await(() -> Files.exists(folder.resolve("socket")));
        tmux("new-session", "-d", "-x", 200, "-y", 100, "sh", "-c", script, Tacit.ROOT.resolve("tacit"));
        type(server, "", "tacit>");
    }

    private void type(Running server, String keys, String expected) {
        tmux("send-keys", "-l", keys);
        Pattern pattern = Pattern.compile(expected);
        try {
            server.await(() -> pattern.matcher(tmux("capture-pane", "-p")).find());
        } catch (AssertionError e) {
            throw new AssertionError("no " + expected + " on the screen:\n" + tmux("capture-pane", "-p"), e);
        }
    }

    private String tmux(Object... arguments) {
        Object[] all = Stream.concat(Stream.of("-S", "socket"), Arrays.stream(arguments))
                .toArray();
        return Tacit.in(folder).launcher(Path.of("tmux")).run(all).expect(0).out();
    }
}
