package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=close")
@Command(header = "Closes an open study, and frees its model.")
public final class CloseCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", arity = "0..1", description = "What \"open\" returned. Default: the last.")
    @Nullable
    String study;

    @Activate
    public CloseCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public @Nullable Object run(Console console) {
        studies.close(studies.find(study, console)
                .orElseThrow(() -> new InputException("close takes what \"open\" returned, as in: close $study")));
        return null;
    }
}
