package dev.tacit.report;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes a stored run's report again. */
@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=report")
@Command(header = "Writes a run's report.html and plots again.")
public final class ReportCommand implements Action {
    private final Workbench workbench;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path folder = Path.of("");

    @Activate
    public ReportCommand(@Reference Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public Object run(Console console) {
        Path page = workbench.withResult(folder, Listener.of(console::note, console::warn), new HtmlReporter()::write);
        console.print("Report: " + page);
        return page;
    }
}
