package dev.tacit.paper;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.Table;
import dev.tacit.api.model.Field;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.io.Tables;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=figure")
@Command(header = "Draws one of the paper's five figures from finished runs, as SVG.")
public final class FigureCommand implements Action {
    private static final List<String> KINDS = List.of("spectrum", "fields", "draws", "marginals", "means");

    private final Workbench workbench;

    @Parameters(index = "0", paramLabel = "KIND", description = "spectrum, fields, draws, marginals or means.")
    String kind = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "DIR", description = "A run folder. means takes several.")
    List<Path> folders = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The .svg file to write or replace.")
    Path out = Path.of("");

    @Option(names = "--truth", paramLabel = "FILE", description = "For fields: a truth.csv as simulate writes it.")
    @Nullable
    Path truth;

    @Option(
            names = "--parameters",
            split = ",",
            paramLabel = "NAME",
            description = "For marginals and means. Default: the first four.")
    List<String> parameters = new ArrayList<>();

    @Activate
    public FigureCommand(@Reference Workbench workbench) {
        this.workbench = workbench;
    }

    @Override
    public Path run(Console console) {
        if (!KINDS.contains(kind)) {
            throw new InputException("There is no figure \"" + kind + "\". " + Names.advice(kind, KINDS));
        } else if (folders.size() > 1 && !kind.equals("means")) {
            throw new InputException("The figure \"" + kind + "\" shows one run. Name one folder.");
        } else if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InputException("--out is " + out + ", but the figure is SVG. End the name with .svg.");
        }
        Listener listener = Listener.of(console::note, console::warn);
        String svg = kind.equals("means")
                ? RunningMeans.svg(folders.stream()
                        .map(folder -> workbench.withResult(folder, listener, run -> RunningMeans.of(run, chosen(run))))
                        .toList())
                : workbench.withResult(folders.get(0), listener, run -> draw(run, console));
        OutputFile.write(out, file -> Files.writeString(file, svg));
        console.print("Wrote " + out + ".");
        return out;
    }

    private String draw(StoredRun run, Console console) {
        return switch (kind) {
            case "spectrum" -> PaperFigures.spectrum(run);
            case "fields" ->
                PaperFigures.fields(run, Optional.ofNullable(truth).map(file -> trueField(run, file, console)));
            case "draws" -> PaperFigures.draws(run);
            default -> PaperFigures.marginals(run, chosen(run));
        };
    }

    private int[] chosen(StoredRun run) {
        List<String> names = run.problem().names();
        for (String name : parameters) {
            if (!names.contains(name)) {
                throw new InputException(
                        run.folder() + " has no parameter \"" + name + "\". " + Names.advice(name, names));
            }
        }
        return parameters.isEmpty()
                ? IntStream.range(0, Math.min(4, names.size())).toArray()
                : parameters.stream().mapToInt(names::indexOf).toArray();
    }

    private double[] trueField(StoredRun run, Path file, Console console) {
        Field field = PaperFigures.maps(run).field();
        if (run.problem().scalars().length > 0) {
            throw new InputException("--truth needs a prior whose parameters are theta, such as kl. Leave it out.");
        }
        Table table = Tables.read(file, List.of("name", "value"), console::warn);
        List<String> names = IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, "name").orElse(""))
                .toList();
        double[] theta = run.problem().names().stream()
                .mapToDouble(name -> {
                    if (!names.contains(name)) {
                        throw new InputException(file + " has no row named " + name + ". Add its true value.");
                    }
                    return table.number(names.indexOf(name), "value");
                })
                .toArray();
        try (Study study =
                workbench.open(run.folder().resolve(FolderLayout.STUDY), OpenOptions.of(), Listener.SILENT)) {
            return study.prior().onto(field).apply(theta);
        }
    }
}
