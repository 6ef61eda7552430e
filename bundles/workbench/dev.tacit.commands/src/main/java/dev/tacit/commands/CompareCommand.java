package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.cli.TextTable;
import dev.tacit.commands.compare.SamplerComparer;
import dev.tacit.commands.compare.SamplerComparison;
import dev.tacit.math.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=compare")
@Command(header = "Runs samplers from one MAP on an equal budget, and compares their cost.")
public final class CompareCommand implements Action {
    private static final String LEGEND = """
            Figures are medians over the seeds, and costs include the MAP, the Hessian and warm-up.
            The gap is the largest distance, in posterior sds, from a sampler's means to those of all.""";

    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", arity = "0..1", description = SharedOptions.STUDY)
    @Nullable
    String study;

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
    public CompareCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public SamplerComparison run(Console console) {
        List<String> names = samplers.stream().map(String::strip).toList();
        SamplerComparison comparison = studies.with(
                study,
                machine,
                seed.overrides(),
                console,
                (open, overrides) ->
                        new SamplerComparer(open, overrides, new ConsoleListener(console)).run(names, budget, seeds));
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
