package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.commands.check.CheckReport;
import dev.tacit.commands.check.StudyChecker;
import dev.tacit.math.Numbers;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=check")
@Command(
        header = "Validates a study, tests its model's derivatives, and estimates a run's cost.",
        description = "The exit status is 3 if a test fails.")
public final class CheckCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", arity = "0..1", description = SharedOptions.STUDY)
    @Nullable
    String study;

    @Mixin
    SharedOptions.Changes changes = new SharedOptions.Changes();

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    @Activate
    public CheckCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public CheckReport run(Console console) {
        CheckReport checkup = studies.with(study, machine, changes.overrides, console, (open, overrides) -> {
            if (!overrides.isEmpty()) {
                throw new InputException(
                        "An open study is checked as it is. Give --set to \"open\", or name the file.");
            }
            return StudyChecker.check(open, ConsoleListener.of(console));
        });
        TextTable table = new TextTable("lll");
        for (CheckReport.Finding finding : checkup.findings()) {
            String verdict = finding.verdict().name();
            boolean failed = finding.verdict() == CheckReport.Grade.FAILED;
            table.row(failed ? verdict : verdict.toLowerCase(Locale.ROOT), finding.test(), finding.detail());
        }
        console.print(table.toString());
        if (!checkup.predictions().isEmpty()) {
            TextTable first = new TextTable("lrr");
            first.row("reading", "observed", "predicted");
            checkup.predictions().forEach(own -> first.row(own.name(), shown(own.observed()), shown(own.predicted())));
            console.print("\nThe first predictions, near the centre of the prior:\n" + first);
        }
        if (Double.isFinite(checkup.seconds())) {
            console.print("\nAt one solve a draw, a run with " + checkup.sampler() + " takes about "
                    + Numbers.count(checkup.solves()) + " solves and " + Numbers.duration(checkup.seconds()) + ".");
        }
        if (checkup.exitStatus() != 0) {
            console.unreliable();
        }
        return checkup;
    }

    private static String shown(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }
}
