package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands on what runs in the background. */
public final class JobCommands {
    private JobCommands() {}

    /** Never a job itself, which would wait for its own end. */
    interface OnJobs extends Action {}

    private static List<Job> choose(CommandRunner dispatcher, List<Integer> ids) {
        List<Job> jobs = dispatcher.jobs();
        for (int id : ids) {
            if (jobs.stream().noneMatch(job -> job.id() == id)) {
                throw new InputException("there is no job " + id + ". \"jobs\" lists them.");
            }
        }
        return jobs.stream()
                .filter(job -> ids.isEmpty() || ids.contains(job.id()))
                .toList();
    }

    @Component(service = Action.class, scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=jobs")
    @Command(
            header = "Lists the commands in the background.",
            description = "End a command with & or give it --background to put it there.")
    public static final class Jobs implements OnJobs {
        private final CommandRunner dispatcher;

        @Activate
        public Jobs(@Reference CommandRunner dispatcher) {
            this.dispatcher = dispatcher;
        }

        @Override
        public List<Job> run(Console console) {
            List<Job> jobs = new ArrayList<>(dispatcher.jobs());
            TextTable table = new TextTable("rlll").row("job", "state", "command", "progress");
            jobs.forEach(job -> table.row(job.toString(), job.state(), job.command(), job.progress()));
            console.print(jobs.isEmpty() ? "No jobs." : table.toString());
            return jobs;
        }
    }

    @Component(service = Action.class, scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=await")
    @Command(
            header = "Waits for jobs, and prints their results.",
            description = "Returns the value of the last. Ctrl-C stops the waiting, not the job.")
    public static final class Await implements OnJobs {
        private final CommandRunner dispatcher;

        @Parameters(paramLabel = "JOB", description = "The jobs' numbers. Default: all.")
        List<Integer> ids = new ArrayList<>();

        @Activate
        public Await(@Reference CommandRunner dispatcher) {
            this.dispatcher = dispatcher;
        }

        @Override
        public @Nullable Object run(Console console) throws InterruptedException, ExecutionException {
            Object value = null;
            for (Job job : choose(dispatcher, ids)) {
                dispatcher.screen().showProgress(job::progress);
                value = dispatcher.collect(job, console);
            }
            return value;
        }
    }

    @Component(service = Action.class, scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=cancel")
    @Command(header = "Stops jobs. A run keeps its draws.")
    public static final class Cancel implements OnJobs {
        private final CommandRunner dispatcher;

        @Parameters(paramLabel = "JOB", description = "The jobs' numbers. Default: all.")
        List<Integer> ids = new ArrayList<>();

        @Activate
        public Cancel(@Reference CommandRunner dispatcher) {
            this.dispatcher = dispatcher;
        }

        @Override
        public @Nullable Object run(Console console) throws InterruptedException, ExecutionException {
            List<Job> jobs = choose(dispatcher, ids);
            jobs.forEach(Job::cancel);
            for (Job job : jobs) {
                dispatcher.collect(job, console);
            }
            return null;
        }
    }
}
