package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.study.OpenOptions;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=resume")
@Command(
        header = "Continues a run that was stopped, or extends a finished one.",
        description = "The draws are those of a run that never stopped. Only the goal may change.")
public final class ResumeCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path folder = Path.of("");

    @Mixin
    SharedOptions.GoalFlags goal = new SharedOptions.GoalFlags();

    @Mixin
    SharedOptions.Changes changes = new SharedOptions.Changes();

    @Option(names = "--force", description = "Go on although the model or a provider's version has changed.")
    boolean force;

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    @Activate
    public ResumeCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public RunResult run(Console console) {
        OpenOptions options = studies.options(machine, goal.after(changes.overrides));
        return RunResult.announce(
                studies.workbench().resume(folder, options, force, ConsoleListener.of(console)), console);
    }
}
