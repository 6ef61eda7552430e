package dev.tacit.commands;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.commands.compare.ModelComparison;
import dev.tacit.commands.compare.SamplerComparer;
import dev.tacit.commands.compare.SamplerComparison;
import dev.tacit.core.Workbench;
import dev.tacit.math.Numbers;
import dev.tacit.store.FolderLayout;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=compare")
@Command(
        header =
                "Compares samplers on one study by their cost, or finished runs of rival models by evidence and leave-one-out.")
public final class CompareCommand implements Action {
    private static final String LEGEND = """
            Figures are medians over the seeds, and costs include the MAP, the Hessian and warm-up.
            The gap is the largest distance, in posterior sds, from a sampler's means to those of all.""";

    private final OpenStudies studies;
    private final Workbench workbench;

    @Parameters(index = "0", paramLabel = "STUDY", arity = "0..1", description = SharedOptions.STUDY)
    @Nullable
    String study;

    @Parameters(
            index = "1..*",
            paramLabel = "DIR",
            description = "To compare models, name two or more run folders in place of a study.")
    List<Path> rivals = new ArrayList<>();

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = {"--samplers", "--sampler"},
            split = ",",
            paramLabel = "NAME",
            description = "Default: all.")
    List<String> samplers = new ArrayList<>();

    @Option(names = "--budget", paramLabel = "SOLVES", description = "Fine solves for each run. Default: 10000.")
    double budget = 10_000;

    @Option(names = "--seeds", paramLabel = "N", description = "How many runs each sampler gets. Default: 3.")
    int seeds = 3;

    @Mixin
    SharedOptions.Seed seed = new SharedOptions.Seed();

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    @Activate
    public CompareCommand(@Reference OpenStudies studies, @Reference Workbench workbench) {
        this.workbench = workbench;
        this.studies = studies;
    }

    @Override
    public Object run(Console console) {
        if (study != null && (!rivals.isEmpty() || Files.isRegularFile(Path.of(study, FolderLayout.SUMMARY)))) {
            return models(
                    Stream.concat(Stream.of(Path.of(study)), rivals.stream()).toList(), console);
        }
        return samplers(console);
    }

    private ModelComparison models(List<Path> folders, Console console) {
        List<OptionSpec> options =
                Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions();
        if (!options.isEmpty()) {
            throw new InputException(options.get(0).longestName()
                    + " is for comparing samplers on a study, and these are finished runs.");
        }
        if (folders.stream()
                        .map(folder -> folder.toAbsolutePath().normalize())
                        .distinct()
                        .count()
                < folders.size()) {
            throw new InputException("One run is named twice, which would double its chance. Name each once.");
        }
        Map<Path, Summary> runs = new LinkedHashMap<>();
        folders.forEach(folder ->
                runs.put(folder, workbench.withResult(folder, ConsoleListener.of(console), StoredRun::summary)));
        if (runs.size() < 2) {
            throw new InputException(
                    folders.get(0) + " is a run. Name another to compare it with, or a study to compare samplers on.");
        }
        ModelComparison comparison = ModelComparison.of(runs);
        RivalsText.print(comparison, console);
        return comparison;
    }

    private SamplerComparison samplers(Console console) {
        List<String> names = samplers.stream().map(String::strip).toList();
        SamplerComparison comparison = studies.with(
                study,
                machine,
                seed.overrides(),
                console,
                (open, overrides) ->
                        new SamplerComparer(open, overrides, ConsoleListener.of(console)).run(names, budget, seeds));
        TextTable table = new TextTable("lrrrrrr")
                .row("sampler", "draws", "effective", "solves/effective", "seconds/effective", "gap", "reliable");
        for (SamplerComparison.Entry entry : comparison.entries()) {
            entry.problem().ifPresent(problem -> console.warn(entry.sampler() + " cannot run: " + problem));
            boolean judged = entry.runs().stream().anyMatch(run -> run.reliable() != null);
            table.row(
                    entry.sampler(),
                    Numbers.count(entry.samples()),
                    Numbers.count(entry.ess()),
                    Numbers.significant(entry.solvesPerEss(), 3),
                    Numbers.significant(entry.secondsPerEss(), 2),
                    Numbers.fixed(entry.disagreement(), 3),
                    judged ? entry.reliable() + " of " + entry.runs().size() : "-");
        }
        console.print("Each run had " + Numbers.count(budget) + " solves.\n\n" + table + "\n\n" + LEGEND);
        if (comparison.entries().stream().allMatch(entry -> entry.reliable() == 0)) {
            console.warn("No run was reliable. Raise --budget.");
            console.unreliable();
        }
        return comparison;
    }
}
