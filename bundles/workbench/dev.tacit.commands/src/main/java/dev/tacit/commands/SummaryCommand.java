package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=summary")
@Command(header = "Prints a run's posterior again.")
public final class SummaryCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "DIR", arity = "0..1", description = "A run folder. Default: the shell's last run.")
    @Nullable
    Path folder;

    @Option(names = "--all", description = "Print every row of a long table.")
    boolean all;

    @Activate
    public SummaryCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public RunResult run(Console console) {
        Path run = folder != null
                ? folder
                : console.variable(RunResult.LAST)
                        .map(last -> Path.of(last.toString()))
                        .orElseThrow(() ->
                                new InputException("Nothing has been run here yet. Name a run folder: summary DIR"));
        Summary summary = studies.workbench().withResult(run, ConsoleListener.of(console), stored -> stored.summary());
        console.print(SummaryText.of(summary, run, Optional.empty(), all));
        RunResult result = new RunResult(run, summary);
        result.judge(console);
        return result;
    }
}
