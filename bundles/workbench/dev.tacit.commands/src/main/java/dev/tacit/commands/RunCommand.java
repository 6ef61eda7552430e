package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunOutcome;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=run")
@Command(
        header = "Runs a study: finds the MAP, samples, and prints the posterior.",
        description = "The draws, summary.json and report.html go to a run folder. Ctrl-C keeps the draws.")
public final class RunCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", description = "The study file. \"init\" writes one to start from.")
    Path study = Path.of("");

    @Mixin
    SharedOptions.Folder folder = new SharedOptions.Folder();

    @Mixin
    SharedOptions.SamplingFlags sampling = new SharedOptions.SamplingFlags();

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    @Activate
    public RunCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public RunResult run(Console console) {
        RunDestination output = folder.output(true, console);
        RunOutcome result = studies.with(
                study.toString(),
                machine,
                sampling.overrides(),
                console,
                (open, overrides) -> open.sample(overrides, output, ConsoleListener.of(console)));
        return RunResult.announce(result, console);
    }
}
