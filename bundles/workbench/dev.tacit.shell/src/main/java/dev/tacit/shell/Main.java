package dev.tacit.shell;

import dev.tacit.api.InputException;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What the launcher calls: takes the operating system's arguments and returns the exit status. */
@Component(service = ToIntFunction.class, property = "tacit.main=true")
public final class Main implements ToIntFunction<String[]> {
    /** The command timeout signals a process and then its whole group. Signals this close together are one. */
    private static final long ECHO_NANOS = 500_000_000;

    private final BundleContext context;
    private final CommandRunner dispatcher;
    private final Screen screen;
    private final AtomicBoolean signalled = new AtomicBoolean();
    private long firstSignal;
    private volatile Runnable stopScript = () -> {};
    private volatile boolean waitingForInput;

    @Activate
    public Main(BundleContext context, @Reference CommandRunner dispatcher) {
        this.context = context;
        this.dispatcher = dispatcher;
        this.screen = dispatcher.screen();
    }

    @Override
    public int applyAsInt(String[] arguments) {
        Signals.register("INT", this::stop);
        Signals.register("TERM", this::stop);
        Signals.register("HUP", this::stop);
        try {
            return arguments.length == 0
                    ? shell()
                    : run(arguments[0], List.of(arguments).subList(1, arguments.length));
        } catch (Exception | LinkageError | VirtualMachineError e) {
            return screen.report("", CommandFailure.of(e));
        }
    }

    private int run(String first, List<String> rest) throws Exception {
        String name = first.startsWith(GogoBridge.SCOPE + ":") ? first.substring(GogoBridge.SCOPE.length() + 1) : first;
        Caller caller = new Caller(Interpreter.unclosable(FileDescriptor.out)::println, new ConcurrentHashMap<>());
        if (name.equals("--version") || name.equals("-V")) {
            caller.out().accept("Tacit " + context.getBundle().getVersion());
            return CommandFailure.DONE;
        }
        if (name.equals("-c")) {
            if (rest.isEmpty()) {
                throw new InputException("-c needs the text to run, in quotes, as in: tacit -c 'services'");
            }
            return script(rest.get(0), null, rest.subList(1, rest.size()));
        }
        String command = name.equals("--help") || name.equals("-h") ? "help" : name;
        if (dispatcher.catalog().names().contains(command)) {
            dispatcher.call(command, rest, caller);
            return finish(CommandFailure.DONE, caller);
        }
        if (name.endsWith(".toml") || name.endsWith(".pst")) {
            throw new InputException(name + " is a study. To run it: tacit run " + name);
        }
        if (Files.isRegularFile(Path.of(name))) {
            return script(Interpreter.read(Path.of(name)), name, rest);
        }
        return foreign(name, rest);
    }

    /** A Gogo command that a plug-in has put in our scope. Its arguments are not interpreted either. */
    private int foreign(String name, List<String> arguments) throws Exception {
        try (Interpreter interpreter = interpreter()) {
            if (!(interpreter.session().get(GogoBridge.SCOPE + ":" + name) instanceof Function function)) {
                throw dispatcher.catalog().unknown(name);
            }
            Object result = function.execute(interpreter.session(), new ArrayList<>(arguments));
            if (result != null) {
                interpreter
                        .caller()
                        .out()
                        .accept(interpreter
                                .session()
                                .format(result, Converter.INSPECT)
                                .toString());
            }
            return CommandFailure.DONE;
        }
    }

    private int script(String text, @Nullable String name, List<String> arguments) {
        try (Interpreter interpreter = interpreter()) {
            interpreter.session().put("0", name);
            interpreter.session().put("args", new ArrayList<>(arguments));
            return finish(interpreter.execute(text, name), interpreter.caller());
        }
    }

    private int shell() throws IOException {
        try (Interpreter interpreter = interpreter()) {
            if (!Screen.isTerminal(0) || !Screen.isTerminal(1)) {
                return finish(piped(interpreter), interpreter.caller());
            }
            Repl repl = new Repl(context, dispatcher, interpreter);
            stopScript = () -> {
                interpreter.interrupt();
                repl.terminate();
            };
            int status = repl.run();
            dispatcher.finishJobs(interpreter.caller());
            return status;
        }
    }

    /** Runs each statement as it arrives, so that another program can converse with the shell. */
    private int piped(Interpreter interpreter) throws IOException {
        PipedInput input = new PipedInput(System.in);
        int status = CommandFailure.DONE;
        while (status == CommandFailure.DONE && interpreter.exitStatus().isEmpty() && !signalled.get()) {
            waitingForInput = true;
            Optional<String> next = input.next();
            waitingForInput = false;
            if (next.isEmpty()) {
                break;
            }
            status = interpreter.execute(next.get(), null);
        }
        return status;
    }

    private Interpreter interpreter() {
        GogoBridge gogo = context.getService(context.getServiceReference(GogoBridge.class));
        Interpreter interpreter = new Interpreter(dispatcher, gogo, System.in);
        stopScript = interpreter::interrupt;
        return interpreter;
    }

    /** Jobs are awaited, or after a failure cancelled. */
    private int finish(int status, Caller caller) {
        if (status != CommandFailure.DONE) {
            dispatcher.cancelAll();
        }
        boolean hadJobs = !dispatcher.jobs().isEmpty();
        int jobs = dispatcher.finishJobs(caller);
        if (status != CommandFailure.DONE || jobs != CommandFailure.DONE) {
            return status != CommandFailure.DONE ? status : jobs;
        }
        return hadJobs && signalled.get() ? CommandFailure.FAILED : caller.status();
    }

    /** The first signal stops the work cleanly, and a second ends the process. */
    private void stop() {
        synchronized (signalled) {
            if (signalled.getAndSet(true)) {
                if (System.nanoTime() - firstSignal < ECHO_NANOS) {
                    return;
                }
                System.exit(CommandFailure.FAILED);
            }
            firstSignal = System.nanoTime();
        }
        stopScript.run();
        dispatcher.cancelAll();
        if (waitingForInput) {
            dispatcher.finishJobs(new Caller(System.out::println, new ConcurrentHashMap<>()));
            System.exit(CommandFailure.FAILED);
        }
    }
}
