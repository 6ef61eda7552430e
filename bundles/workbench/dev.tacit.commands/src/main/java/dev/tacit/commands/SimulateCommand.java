package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.commands.simulate.Simulation;
import dev.tacit.commands.simulate.Simulator;
import dev.tacit.core.study.CommandHints;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.math.Numbers;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=simulate")
@Command(
        header = "Makes a synthetic truth and noisy readings of it, to try a monitoring design.",
        description = "The truth is drawn from the prior. The observations need places and sds, but no values.")
public final class SimulateCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", description = "The study file.")
    Path study = Path.of("");

    @Mixin
    SharedOptions.Folder folder = new SharedOptions.Folder();

    @Mixin
    SharedOptions.Seed seed = new SharedOptions.Seed();

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    @Activate
    public SimulateCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public Simulation run(Console console) {
        OpenOptions options = studies.options(machine, seed.overrides());
        Simulation made = Simulator.simulate(
                studies.workbench(), study, options, folder.output(false, console), ConsoleListener.of(console));
        console.print(new TextTable("ll")
                .row("Readings", made.observations() + " (" + Numbers.count(made.readings()) + ")")
                .row("Truth", made.truth().toString())
                .row("Study", made.study().toString())
                .toString());
        console.note("To see how well these readings recover the truth: run " + CommandHints.typed(made.study()));
        return made;
    }
}
