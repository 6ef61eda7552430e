package dev.tacit.worth;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.ProviderRegistry;
import dev.tacit.math.Numbers;
import dev.tacit.store.Reporter;
import dev.tacit.store.StoredRun;
import dev.tacit.store.WorthFiles;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Weighs a stored run's readings, and renews its report. */
@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=worth")
@Command(
        header = "Says how much each planned reading would narrow each forecast, and how much each existing one did.",
        description =
                "A planned reading is a row of the observations with no value. For a field, it also maps where a new well would help most. It writes DIR/worth.csv, and renews the report.")
public final class WorthCommand implements Action {
    private static final int MOST_SITES = 10_000;

    private final Workbench workbench;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path folder = Path.of("");

    @Option(
            names = "--planned",
            paramLabel = "FILE",
            description = "Take the planned readings from this table, which has the columns of the study's.")
    @Nullable
    Path planned;

    @Option(
            names = "--solves",
            paramLabel = "N",
            description = "The most model runs to spend. Default: as many as the run did, up to 4,000.")
    @Nullable
    Integer solves;

    @Option(
            names = "--sites",
            paramLabel = "N",
            description = "About how many places to try for a new well, or 0 for no map. Default: 900.")
    int sites = 900;

    @Option(names = "--threads", paramLabel = "T", description = "Default: one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Activate
    public WorthCommand(@Reference Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public Worth run(Console console) {
        if (solves != null && solves < 0) {
            throw new InputException("--solves is " + solves + ". Make it 0 or more.");
        }
        if (sites < 0 || sites > MOST_SITES) {
            throw new InputException("--sites is " + sites + ". Make it from 0 to " + MOST_SITES + ".");
        }
        WorthAnalysis.Request request = new WorthAnalysis.Request(
                Optional.ofNullable(planned),
                solves == null ? OptionalInt.empty() : OptionalInt.of(solves),
                sites,
                threads);
        Set<String> warned = new HashSet<>();
        Listener listener = Listener.of(console::progress, console::note, message -> {
            warned.add(message);
            console.warn(message);
        });
        return workbench.withResult(folder, listener, run -> {
            Worth worth = WorthAnalysis.of(workbench.providers(), run, request, listener);
            WorthTables.write(run, worth);
            console.print(WorthText.of(worth) + "\n");
            worth.notes().stream().filter(note -> !warned.contains(note)).forEach(console::note);
            if (worth.entries().stream().noneMatch(Worth.Entry::planned)) {
                console.note(
                        "There is no planned reading. Add rows with no value to the study's readings, or name a table of them with --planned FILE.");
            }
            console.print(written(run, worth));
            return worth;
        });
    }

    private String written(StoredRun run, Worth worth) throws IOException {
        TextTable table = new TextTable("ll")
                .row("Solves", Numbers.count(worth.solves()))
                .row("Table", run.folder().resolve(WorthFiles.TABLE).toString());
        if (!worth.wells().isEmpty()) {
            table.row("Wells", run.folder().resolve(WorthFiles.WELLS).toString());
        }
        if (!worth.maps().isEmpty()) {
            table.row("Map", run.folder().resolve(WorthFiles.MAP).toString());
        }
        Optional<Reporter> reporter =
                workbench.providers().find(Reporter.class, Reporter.HTML).map(ProviderRegistry.Offer::provider);
        if (reporter.isPresent()) {
            table.row("Report", reporter.get().write(run).toString());
        }
        return table.toString();
    }
}
