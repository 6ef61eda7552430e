package dev.tacit.commands;

import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.ProblemRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Component(scope = ServiceScope.PROTOTYPE, property = Action.NAME + "=optimize")
@Command(header = "Finds a study's MAP and Hessian, and prints the Laplace approximation.")
public final class OptimizeCommand implements Action {
    private final OpenStudies studies;

    @Parameters(paramLabel = "STUDY", arity = "0..1", description = SharedOptions.STUDY)
    @Nullable
    String study;

    @Mixin
    SharedOptions.Changes changes = new SharedOptions.Changes();

    @Mixin
    SharedOptions.Machine machine = new SharedOptions.Machine();

    /** The MAP in the user's units. {@code solves} are those of the search, without the Hessian's. */
    public record Found(
            double objective,
            double solves,
            double hessianSolves,
            Map<String, Double> parameters,
            Map<String, Double> laplaceSd) {}

    @Activate
    public OptimizeCommand(@Reference OpenStudies studies) {
        this.studies = studies;
    }

    @Override
    public Found run(Console console) {
        return studies.with(
                study,
                machine,
                changes.overrides,
                console,
                (open, overrides) -> show(
                        open.problem().parameters(), open.optimize(overrides, ConsoleListener.of(console)), console));
    }

    private static Found show(List<ProblemRecord.Label> labels, Estimate estimate, Console console) {
        Found found = new Found(
                estimate.map().objective(),
                estimate.optimize().solves(),
                estimate.hessian().solves(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
        MarginalTable table = new MarginalTable("parameter", "MAP", "Laplace sd");
        for (int k = 0; k < labels.size(); k++) {
            double value = estimate.parameters().get(0)[k];
            double sd = estimate.laplaceSd()[k];
            found.parameters().put(labels.get(k).name(), value);
            found.laplaceSd().put(labels.get(k).name(), sd);
            table.add(labels.get(k).labelled(), sd, new double[] {value, sd});
        }
        console.print(table.text(Optional.of("(optimize) parameters")) + "\n\nF at the MAP is "
                + Numbers.significant(found.objective(), 5) + ". It cost "
                + Numbers.brief(found.solves())
                + " solves, and the Hessian " + Numbers.count(found.hessianSolves()) + ".");
        return found;
    }
}
