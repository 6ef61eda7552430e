package dev.tacit.export;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.store.StoredRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a stored run into its folder's export. */
@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=export")
@Command(header = "Writes a run's draws, summaries and fields for other programs, into DIR/export.")
public final class ExportCommand implements Action {
    private final Workbench workbench;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path folder = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "NAME",
            split = ",",
            description = "Only these: csv, zarr, vtk, geojson, asc or pest. By default, all that apply.")
    List<String> formats = new ArrayList<>();

    @Activate
    public ExportCommand(@Reference Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public Object run(Console console) {
        Set<ExportFormat> wanted = EnumSet.noneOf(ExportFormat.class);
        formats.forEach(name -> wanted.add(ExportFormat.named(name)));
        List<Path> written = workbench.withResult(
                folder, Listener.of(console::note, console::warn), run -> export(run, wanted, console));
        written.forEach(file -> console.print(file.toString()));
        return written;
    }

    private List<Path> export(StoredRun run, Set<ExportFormat> wanted, Console console) throws IOException {
        if (run.maps().isEmpty() && wanted.stream().anyMatch(ExportFormat::needsField)) {
            throw new InputException(run.folder() + " has no field to write as vtk or asc. Ask for csv or zarr.");
        }
        if (wanted.contains(ExportFormat.PEST) && !PestFiles.suit(run)) {
            throw new InputException(run.folder() + " is not the run of a PEST case. Ask for csv or zarr.");
        }
        if (wanted.contains(ExportFormat.GEOJSON)
                && run.maps().stream().noneMatch(maps -> FieldFiles.hasCells(maps.field()))) {
            throw new InputException(
                    run.folder() + " has no field on a model's own cells to write as geojson. Ask for another format.");
        }
        if (run.summary().exitStatus() != 0) {
            console.warn((run.summary().exitStatus() == 1 ? "This run stopped early. " : "This run is not reliable. ")
                    + String.join(" ", run.summary().reasons()));
        }
        return ExportFormat.write(
                run,
                wanted.isEmpty() ? EnumSet.allOf(ExportFormat.class) : wanted,
                new ExportAids(
                        () -> workbench.noiseOf(folder, Listener.of(console::note, console::warn)),
                        console::note,
                        console::progress));
    }
}
