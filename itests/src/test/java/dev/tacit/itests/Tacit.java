package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Starts the launcher as a user would, from a folder of the test's own. Its deploy folder is {@code deploy} in there. */
public final class Tacit {
    public static final Path ROOT = Path.of(System.getProperty("tacit.root"));
    public static final Path HOME = ROOT.resolve("runtime/target/home/tacit");
    public static final Path EXAMPLE = ROOT.resolve("examples/darcy/study.toml");

    private static final long PATIENCE_SECONDS = 600;

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private Path launcher = ROOT.resolve("tacit");

    private Tacit(Path folder) {
        this.folder = folder;
        env("TACIT_BUILD", "never");
        env("TACIT_DEPLOY", folder.resolve("deploy").toString());
        env("JAVA_HOME", System.getProperty("java.home"));
        env("JAVA_OPTS", "");
    }

    public static Tacit in(Path folder) {
        return new Tacit(folder);
    }

    /** For starts that compute little, and so end before the optimising compiler would pay for itself. */
    public static Tacit briefly(Path folder) {
        return in(folder).env("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dtacit.vector=false");
    }

    /** A run folder's summary.json. */
    public static JsonNode summary(Path run) {
        return json(run.resolve("summary.json"));
    }

    public static JsonNode json(Path file) {
        return unchecked(() -> new ObjectMapper().readTree(file.toFile()));
    }

    public Tacit env(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Another program in place of the checkout's script. */
    public Tacit launcher(Path program) {
        launcher = program;
        return this;
    }

    /** Runs to the end. Each argument is given as its {@code toString}. */
    public Outcome run(Object... arguments) {
        try (Running running = start(arguments)) {
            return running.finish();
        }
    }

    /** Starts a process, which the caller must close. */
    public Running start(Object... arguments) {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().putAll(environment);
        return unchecked(() -> {
            Path out = Files.createTempFile("tacit-out", ".txt");
            Path err = Files.createTempFile("tacit-err", ".txt");
            return new Running(
                    builder.redirectOutput(out.toFile())
                            .redirectError(err.toFile())
                            .start(),
                    out,
                    err);
        });
    }

    /** A process that has ended. */
    public record Outcome(int status, String out, String err) {
        /** Asserts the exit status, and that no stack trace was shown. */
        public Outcome expect(int expected) {
            assertThat(status).as("exit status, after:%n%s%s", out, err).isEqualTo(expected);
            assertThat(err).doesNotContain("\tat ");
            return this;
        }

        /** Asserts that it finished, for a run too short to be sure of its verdict. */
        public Outcome finished() {
            return expect(status == 3 ? 3 : 0);
        }
    }

    /** A process at work. The script replaces itself with the JVM, so signals reach that. */
    public record Running(Process process, Path outFile, Path errFile) implements AutoCloseable {
        public String out() {
            return unchecked(() -> new String(Files.readAllBytes(outFile), StandardCharsets.UTF_8));
        }

        public String err() {
            return unchecked(() -> new String(Files.readAllBytes(errFile), StandardCharsets.UTF_8));
        }

        /** Writes a line to its standard input. */
        public Running type(String line) {
            return unchecked(() -> {
                OutputStream in = process.getOutputStream();
                in.write((line + "\n").getBytes(StandardCharsets.UTF_8));
                in.flush();
                return this;
            });
        }

        /** Waits until either stream holds the text. */
        public Running awaitText(String text) {
            return await(() -> out().contains(text) || err().contains(text));
        }

        /** Waits for the condition, and fails if the process ends first. */
        public Running await(Callable<Boolean> condition) {
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS / 4);
            while (true) {
                boolean hope = process.isAlive() && System.nanoTime() < deadline;
                if (unchecked(condition)) {
                    return this;
                }
                assertThat(hope)
                        .as("the wait was in vain, after:%n%s%s", out(), err())
                        .isTrue();
                unchecked(() -> process.waitFor(50, TimeUnit.MILLISECONDS));
            }
        }

        /** Sends INT, TERM, KILL, STOP or the like. */
        public Running signal(String name) {
            String kill = "kill -" + name + " " + process.pid();
            assertThat(unchecked(
                            () -> new ProcessBuilder("sh", "-c", kill).start().waitFor()))
                    .isZero();
            return this;
        }

        /** Ends its input, and waits for it to exit. */
        public Outcome finish() {
            return unchecked(() -> {
                process.getOutputStream().close();
                boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
                assertThat(ended)
                        .as("it did not end, after:%n%s%s", out(), err())
                        .isTrue();
                return new Outcome(process.exitValue(), out(), err());
            });
        }

        @Override
        public void close() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            unchecked(() -> process.destroyForcibly().waitFor());
            unchecked(() -> Files.deleteIfExists(outFile) & Files.deleteIfExists(errFile));
        }
    }

    private static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
