package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.io.TextFile;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.jspecify.annotations.Nullable;

/** A Gogo session that runs text one statement at a time, prints results, and turns failures into exit statuses. */
final class Interpreter implements AutoCloseable {
    private static final int MAX_SCRIPT_MEGABYTES = 1;

    private final CommandRunner dispatcher;
    private final GogoBridge gogo;
    private final InputStream in;
    private final PrintStream out = unclosable(FileDescriptor.out);
    private volatile CommandSession session;
    private volatile boolean interrupted;
    private volatile boolean misused;
    private volatile OptionalInt exit = OptionalInt.empty();

    /** Ends the text early. */
    private static final class Exit extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Interpreter(CommandRunner dispatcher, GogoBridge gogo, InputStream in) {
        this.dispatcher = dispatcher;
        this.gogo = gogo;
        this.in = in;
        session = newSession();
        session.put("SCOPE", GogoBridge.SCOPE + ":gogo:*");
        session.put("#.terminal", (Function) (ignored, none) -> plainTerminal());
        session.put("exit", (Function) (ignored, arguments) -> exit(arguments));
        session.put("quit", session.get("exit"));
        session.put("source", (Function) this::source);
        session.put("cd", new ChangeFolder());
    }

    /** Gogo closes its streams when a thread that uses them is interrupted. */
    static PrintStream unclosable(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8) {
            @Override
            public void close() {
                flush();
            }
        };
    }

    CommandSession session() {
        return session;
    }

    Caller caller() {
        return GogoBridge.caller(session, out::println);
    }

    /** The status that {@code exit} asked for, once it has been called. */
    OptionalInt exitStatus() {
        return exit;
    }

    /** Runs the text up to its first failure. Results are printed unless it is a script, which has a name. */
    int execute(String text, @Nullable String script) {
        int line = 1;
        interrupted = false;
        try {
            for (Statement statement : Statement.split(text)) {
                line = statement.line();
                run(statement, script == null);
            }
            return CommandFailure.DONE;
        } catch (Exception e) {
            if (exit.isPresent()) {
                return exit.getAsInt();
            }
            session.put("exception", e);
            int at = e instanceof SyntaxError syntax ? syntax.line() : line;
            Exception cause = e instanceof CommandNotFoundException missing
                    ? dispatcher.catalog().unknown(missing.getCommand())
                    : e;
            return dispatcher
                    .screen()
                    .report(script == null ? "" : script + ", line " + at + ": ", CommandFailure.of(cause));
        } finally {
            if (interrupted) {
                renew();
            }
        }
    }

    /** Stops the statement in the foreground: gently if a command of ours is at work. */
    void interrupt() {
        interrupted = true;
        var job = session.foregroundJob();
        if (!dispatcher.interrupt() && job != null) {
            job.interrupt();
        }
    }

    @Override
    public void close() {
        session.close();
    }

    static String read(Path script) {
        return TextFile.read(script, MAX_SCRIPT_MEGABYTES);
    }

    private void run(Statement statement, boolean print) throws Exception {
        if (interrupted) {
            throw new InterruptedException();
        }
        session.put(Caller.BACKGROUND, statement.background() ? true : null);
        misused = false;
        Object result = session.execute(statement.text());
        if (misused) {
            throw new InputException("Gogo cannot run this: "
                    + statement.text().strip().lines().findFirst().orElse(""));
        }
        session.put("_", result);
        if (print && !statement.assigns() && result != null && result != session.get(Caller.PRINTED)) {
            String shown = session.format(result, Converter.INSPECT).toString().stripTrailing();
            if (!shown.isEmpty()) {
                out.println(shown);
            }
        }
    }

    private Object exit(List<Object> arguments) {
        String status = arguments.isEmpty() ? "0" : String.valueOf(arguments.get(0));
        if (!status.matches("\\d{1,3}")) {
            throw new InputException("exit takes a status from 0 to 255, not \"" + status + "\".");
        }
        if (!arguments.isEmpty()) {
            caller().variables().remove(Caller.UNRELIABLE);
        }
        exit = OptionalInt.of(Integer.parseInt(status));
        throw new Exit();
    }

    private @Nullable Object source(CommandSession current, List<Object> arguments) throws Exception {
        Path file = current.currentDir().resolve(arguments.isEmpty() ? "" : String.valueOf(arguments.get(0)));
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": there is no such script. Use: source FILE [ARGUMENT]...");
        }
        Object outerName = current.put("0", file.toString());
        Object outerArguments = current.put("args", new ArrayList<>(arguments.subList(1, arguments.size())));
        try {
            return current.execute(read(file));
        } finally {
            current.put("0", outerName);
            current.put("args", outerArguments);
        }
    }

    private CommandSession newSession() {
        CommandSession fresh = gogo.processor().createSession(in, out, unclosable(FileDescriptor.err));
        // Gogo's own commands answer wrong arguments with a message and this code, but throw nothing.
        fresh.setJobListener((job, before, now) -> {
            if (job.result() != null && job.result().error() == CommandFailure.BAD_INPUT) {
                misused = true;
            }
        });
        return fresh;
    }

    /** An interrupt may have closed the session's channels, so its variables move to a new one. */
    private void renew() {
        CommandSession old = session;
        CommandSession next = newSession();
        caller().variables().forEach(next::put);
        next.currentDir(old.currentDir());
        session = next;
        old.close();
    }

    /** Keeps colours out of what Gogo's own commands print. */
    private Terminal plainTerminal() throws IOException {
        return new DumbTerminal(InputStream.nullInputStream(), out);
    }
}
