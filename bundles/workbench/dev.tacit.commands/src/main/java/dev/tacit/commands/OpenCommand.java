package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.ProblemRecord;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=open")
@Command(
        header = "Opens a study in the shell, for optimize, sample, compare and check.",
        description = "It keeps its MAP and Hessian from one command to the next, also across a swap of samplers.")
public final class OpenCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    Path file = Path.of("");

    @Mixin
    SharedOptions.Changes changes = new SharedOptions.Changes();

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    @Activate
    public OpenCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public OpenStudy run(Console console) {
        OpenStudy study = studies.open(file, studies.options(machine, changes.overrides), console);
        ProblemRecord problem = study.study().problem();
        console.print("Opened " + file + ": " + Numbers.count(problem.dimension()) + " parameters, "
                + Numbers.count(problem.readings().size()) + " readings.");
        return study;
    }
}
