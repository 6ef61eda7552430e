package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.run.RunOutcome;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=sample")
@Command(header = "Samples an open study into a run folder, from the MAP that it has.")
public final class SampleCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", arity = "0..1", description = SharedOptions.STUDY)
    @Nullable
    String study;

    @Mixin
    SharedOptions.Folder folder = new SharedOptions.Folder();

    @Mixin
    SharedOptions.SamplingFlags sampling = new SharedOptions.SamplingFlags();

    @Option(names = "--no-report", description = "Write no report.html.")
    boolean bare;

    @Activate
    public SampleCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public RunResult run(Console console) {
        RunDestination output = folder.output(!bare, console);
        RunOutcome result = studies.with(
                study,
                new SharedOptions.Machine(),
                sampling.overrides(),
                console,
                (open, overrides) -> open.sample(overrides, output, ConsoleListener.of(console)));
        return RunResult.announce(result, console);
    }
}
