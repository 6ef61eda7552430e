package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.deploy.Deployer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command's arguments and runs it, in the foreground or as a job, and knows what is running. */
@Component(service = CommandRunner.class)
public final class CommandRunner {
    private final Screen screen = new Screen();
    private final CommandCatalog catalog;
    private final Deployer deployer;
    private final List<RunningCommand> foreground = new CopyOnWriteArrayList<>();
    private final List<Job> jobs = new CopyOnWriteArrayList<>();
    private volatile boolean closing;
    private int lastJob;

    @Activate
    public CommandRunner(BundleContext context) {
        catalog = new CommandCatalog(context);
        deployer = new Deployer(context, screen::warn);
        deployer.watch();
    }

    @Deactivate
    void close() {
        deployer.close();
        cancelAll();
    }

    Screen screen() {
        return screen;
    }

    CommandCatalog catalog() {
        return catalog;
    }

    /** Takes in what has changed in the deploy folder. */
    void deploy() {
        deployer.scan();
    }

    List<Job> jobs() {
        return List.copyOf(jobs);
    }

    @Nullable
    Object call(String name, List<?> arguments, Caller caller) throws Exception {
        deploy();
        CommandCatalog.Instance command = catalog.create(name);
        RunningCommand call = new RunningCommand(caller, screen, arguments);
        boolean background = false;
        try {
            ParseResult parsed = parse(command.parser(), arguments, call);
            if (parsed.isUsageHelpRequested()) {
                call.print(command.parser().getUsageMessage().stripTrailing());
                return null;
            }
            boolean asked = caller.variables().remove(Caller.BACKGROUND) != null
                    || parsed.hasMatchedOption(CommandCatalog.BACKGROUND);
            background = asked && !(command.action() instanceof JobCommands.OnJobs);
            return background ? start(command, call, parsed) : run(command.action(), call);
        } finally {
            if (!background) {
                command.close();
            }
        }
    }

    /** Cancels the commands in the foreground, and tells whether there were any. */
    boolean interrupt() {
        List<RunningCommand> calls = List.copyOf(foreground);
        calls.forEach(RunningCommand::cancel);
        return !calls.isEmpty();
    }

    /** Cancels everything, also what starts later. */
    void cancelAll() {
        closing = true;
        interrupt();
        jobs.forEach(Job::cancel);
    }

    /** Waits for the jobs, prints what they have left to say, and returns the status of the first that failed. */
    int finishJobs(Caller caller) {
        int status = CommandFailure.DONE;
        for (Job job : jobs) {
            try {
                screen.showProgress(job::progress);
                collect(job, new RunningCommand(caller, screen, List.of()));
            } catch (InterruptedException | ExecutionException e) {
                int failed = screen.report("[" + job.id() + "] ", CommandFailure.of(e));
                status = status == CommandFailure.DONE ? failed : status;
            } finally {
                screen.hideProgress();
            }
        }
        return status;
    }

    /** Awaits a job. Its failure is raised once only. */
    @Nullable
    Object collect(Job job, Console console) throws InterruptedException, ExecutionException {
        try {
            return job.await(console);
        } finally {
            if (!job.running()) {
                jobs.remove(job);
            }
        }
    }

    private @Nullable Object run(Action action, RunningCommand call) throws Exception {
        foreground.add(call);
        try {
            if (closing) {
                call.cancel();
            }
            screen.showProgress(call::progressLine);
            return call.run(action);
        } finally {
            screen.hideProgress();
            foreground.remove(call);
        }
    }

    private synchronized Job start(CommandCatalog.Instance command, RunningCommand call, ParseResult parsed) {
        List<String> words = new ArrayList<>(parsed.originalArgs());
        words.remove(CommandCatalog.BACKGROUND);
        words.add(0, command.parser().getCommandName());
        int id = ++lastJob;
        Job job = new Job(id, String.join(" ", words), call, () -> {
            try (command) {
                return call.run(command.action());
            }
        });
        jobs.add(job);
        if (closing) {
            job.cancel();
        }
        job.start();
        screen.say("[" + id + "] " + job.command());
        return job;
    }

    private static ParseResult parse(CommandLine parser, List<?> arguments, RunningCommand call) {
        String[] words = arguments.stream().map(String::valueOf).toArray(String[]::new);
        try {
            return parser.registerConverter(Path.class, call::path).parseArgs(words);
        } catch (ParameterException e) {
            String name = parser.getCommandName();
            String advice = "\"" + name + " --help\" says what it takes.";
            if (e instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
                Set<String> known = new LinkedHashSet<>();
                parser.getCommandSpec().options().stream()
                        .filter(option -> !option.hidden())
                        .forEach(option -> known.add(option.longestName()));
                advice = Names.advice(unmatched.getUnmatched().get(0), known);
            }
            throw new InputException(name + ": " + e.getMessage() + ". " + advice, e);
        }
    }
}
