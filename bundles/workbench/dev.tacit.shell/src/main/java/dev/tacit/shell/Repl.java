package dev.tacit.shell;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.felix.gogo.jline.Parser;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.osgi.framework.BundleContext;

/** The shell on a terminal: line editing, history, completion, and a Ctrl-C that stops only the command. */
final class Repl {
    private static final String PROMPT = "tacit> ";

    private final BundleContext context;
    private final CommandRunner dispatcher;
    private final Interpreter interpreter;
    private final Set<Job> announced = new HashSet<>();
    private final Thread thread = Thread.currentThread();
    private volatile boolean terminated;
    private volatile boolean reading;

    Repl(BundleContext context, CommandRunner dispatcher, Interpreter interpreter) {
        this.context = context;
        this.dispatcher = dispatcher;
        this.interpreter = interpreter;
    }

    /** Ends the shell once the command in the foreground has stopped. */
    void terminate() {
        terminated = true;
        if (reading) {
            thread.interrupt();
        }
    }

    int run() throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .jna(false)
                .jansi(false)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            // The line editor wraps its prompt for ever on a terminal that states no size.
            if (terminal.getWidth() < 2) {
                terminal.setSize(new Size(80, 24));
            }
            terminal.handle(Terminal.Signal.INT, signal -> interpreter.interrupt());
            LineReader reader = reader(terminal);
            interpreter.session().put("#.terminal", terminal);
            interpreter.session().put(".reader", reader);
            dispatcher
                    .screen()
                    .say("Tacit " + context.getBundle().getVersion()
                            + ". \"help\" lists the commands, Tab completes, and Ctrl-D leaves.");
            while (!terminated && interpreter.exitStatus().isEmpty()) {
                announceJobs();
                interpreter.execute(read(reader), null);
            }
        } catch (EndOfFileException left) {
            return CommandFailure.DONE;
        } catch (IOError terminalGone) {
            return CommandFailure.FAILED;
        } finally {
            Thread.interrupted();
            dispatcher.cancelAll();
        }
        return interpreter.exitStatus().orElse(CommandFailure.DONE);
    }

    private String read(LineReader reader) {
        reading = true;
        try {
            return reader.readLine(PROMPT);
        } catch (UserInterruptException | org.jline.reader.SyntaxError dropped) {
            return "";
        } finally {
            reading = false;
        }
    }

    private LineReader reader(Terminal terminal) {
        Path home = Path.of(System.getProperty("user.home"));
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new Parser())
                .completer(new Completion(context, dispatcher.catalog(), interpreter))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.AUTO_FRESH_LINE, true)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ");
        if (Files.isWritable(home)) {
            builder.variable(LineReader.HISTORY_FILE, home.resolve(".tacit_history"));
        }
        return builder.build();
    }

    private void announceJobs() {
        List<Job> jobs = dispatcher.jobs();
        announced.retainAll(jobs);
        for (Job job : jobs) {
            if (!job.running() && announced.add(job)) {
                dispatcher
                        .screen()
                        .say("[" + job + "] " + job.state() + ": " + job.command() + ". \"await " + job
                                + "\" shows the outcome.");
            }
        }
    }
}
