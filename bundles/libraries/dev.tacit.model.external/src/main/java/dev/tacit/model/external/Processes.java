package dev.tacit.model.external;

import dev.tacit.api.StopException;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts programs, and sees that nothing they start is left behind. On Linux each gets a session of its own, so that a
 * terminal's Ctrl-C does not look like a crash, and a guard process ends them all when its pipe from this JVM closes,
 * which even kill -9 brings about. Elsewhere a program's descendants are ended while the JVM lives.
 */
final class Processes implements AutoCloseable {
    private static final Optional<Path> SETSID = Files.isDirectory(Path.of("/proc/self"))
            ? Stream.of("/usr/bin/setsid", "/bin/setsid")
                    .map(Path::of)
                    .filter(Files::isExecutable)
                    .findFirst()
            : Optional.empty();

    /** Inherited by all that a program starts, so it finds those that leave their process group. */
    private static final String MARK = "TACIT_MODEL_ID";

    /** Reads "+ GROUP" when a run starts and "- GROUP" when it is over. No text of the user's reaches it. */
    private static final String GUARD = """
            live=
            while read -r sign group; do
              if [ "$sign" = + ]; then live="$live $group"; continue; fi
              kill -s KILL -- "-$group"
              rest=
              for g in $live; do [ "$g" = "$group" ] || rest="$rest $g"; done
              live=$rest
            done
            for g in $live; do kill -s KILL -- "-$g"; done
            for round in 1 2 3 4 5 6 7 8; do
              marked=$(grep -lsF "$1" /proc/[0-9]*/environ)
              [ -n "$marked" ] || break
              for file in $marked; do file=${file#/proc/}; kill -s KILL "${file%/environ}"; done
            done
            """;

    private final String id = UUID.randomUUID().toString();
    private final Set<Process> running = new HashSet<>();
    private @Nullable Process guard;
    private boolean closed;

    /** Whether this error text says that the program itself could not be executed. */
    static boolean neverStarted(int status, String errors) {
        return (status == 126 || status == 127) && errors.startsWith("setsid: ");
    }

    synchronized Process start(List<String> command, Path folder, Path out, Path err) throws IOException {
        checkOpen();
        if (guard == null && SETSID.isPresent()) {
            guard = inSession(List.of("/bin/sh", "-c", GUARD, "tacit-guard", MARK + "=" + id))
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        }
        ProcessBuilder builder = inSession(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put(MARK, id);
        builder.environment().put("PWD", folder.toString());
        Process process = builder.start();
        running.add(process);
        tell("+ " + process.pid());
        // A program that asks a question gets the end of its input, and does not wait for ever.
        process.getOutputStream().close();
        return process;
    }

    /** Ends the program if it still runs, and whatever it started. */
    synchronized void end(Process process) {
        if (!running.remove(process)) {
            return;
        }
        if (process.isAlive()) {
            List<ProcessHandle> descendants = process.descendants().toList();
            process.destroyForcibly();
            descendants.forEach(ProcessHandle::destroyForcibly);
        }
        tell("- " + process.pid());
    }

    /** A program that closing has ended did not fail. */
    synchronized void checkOpen() {
        if (closed) {
            throw new StopException("The model was closed.");
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        List.copyOf(running).forEach(this::end);
        if (guard != null) {
            try {
                guard.getOutputStream().close();
            } catch (IOException e) {
                guard.destroyForcibly();
            }
            // Not waitFor, as a cancelled run closes its model with the interrupt flag set.
            guard.onExit().completeOnTimeout(guard, 10, TimeUnit.SECONDS).join();
            guard = null;
        }
    }

    private void tell(String line) {
        if (guard != null) {
            try {
                guard.getOutputStream().write((line + "\n").getBytes(StandardCharsets.US_ASCII));
                guard.getOutputStream().flush();
            } catch (IOException e) {
                // Someone has ended the guard. The next run starts another.
                guard = null;
            }
        }
    }

    private static ProcessBuilder inSession(List<String> command) {
        return new ProcessBuilder(Stream.concat(SETSID.map(Path::toString).stream(), command.stream())
                .toList());
    }
}
