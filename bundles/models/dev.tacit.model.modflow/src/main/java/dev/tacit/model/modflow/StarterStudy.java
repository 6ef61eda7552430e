package dev.tacit.model.modflow;

import dev.tacit.math.Numbers;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.GridPlan;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.TimeSteps;
import dev.tacit.model.modflow.request.FlowProperty;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a commented study that fits a simulation. */
final class StarterStudy {
    /** Used where the simulation still converges with it. */
    private static final String TOLERANCE = "1e-6";

    private static final String TEXT = """
            # A study of a MODFLOW 6 simulation. Each run happens in a copy, so the simulation's folder is never changed.
            # "tacit check" tests this file, and "tacit help modflow" and "help joint" list every key.
            # %s
            title = %s

            [model]
            type = "modflow"
            simulation = %s
            %s%shead_tolerance = %s   # replaces the solver's own, since differences need a tight one
            # mf6 = "/opt/modflow/bin/mf6"   # if it is not on the PATH

            # A factor multiplies the files' values. Add layers = [1] to narrow it. Each needs its prior below.
            factors = [
            %s]

            # A field multiplies them by exp(field), cell by cell.
            fields = [
            %s]

            # A head at a point of the map, or with package = "NAME" alone that package's flow into the aquifer.
            forecasts = [
              # { name = "head", %s },
            ]

            # What you believe before the data. With log_sd = 1, a factor is between 1/7 and 7 in 95 cases of 100.
            [prior]
            type = "joint"
            parameters = [
            %s]
            fields = [
            %s]

            # The readings are stand-ins: put in your own. Columns: x and y on the map, layer from 1, time, value and sd.
            # The time is the model's, or a date. For a flow, name the package in a column "package".
            [observations]
            file = "%s"
            # estimate_noise = true   # if the sds are only a guess

            [sampler]
            ess = 200   # how many independent draws the answer should be worth
            seed = 1
            """;

    private final FlowSimulation simulation;
    private final FlowModel model;
    private final Path folder;
    private final Consumer<String> note;
    private final StringBuilder factors = new StringBuilder();
    private final StringBuilder priors = new StringBuilder();

    StarterStudy(FlowSimulation simulation, Path folder, Consumer<String> note) {
        this.simulation = simulation;
        this.folder = folder;
        this.note = note;
        model = simulation.flowModel(simulation.flowModels().stream()
                .findFirst()
                .orElseThrow(
                        () -> simulation.file().error("there is no GWF6 model. Name the simulation of the flow.")));
    }

    Map<String, String> files() {
        CellGrid grid = model.grid();
        StandInReadings readings = new StandInReadings(simulation, model);
        boolean tight = readings.fill(Optional.of(Double.valueOf(TOLERANCE)), unused -> {});
        if (tight || readings.fill(Optional.empty(), note)) {
            note.accept("The readings are stand-ins: the simulation's own heads. Replace them with measured ones.");
        }
        listFactors();
        StringBuilder fields = new StringBuilder();
        StringBuilder fieldPriors = new StringBuilder();
        for (int layer = 1; layer <= Math.min(grid.layers(), 5); layer++) {
            fields.append("  # { name = \"k" + layer + "\", property = \"k\", layers = [" + layer + "] },\n");
            fieldPriors.append("  # { name = \"k" + layer + "\", type = \"kl\", kernel = \"matern\", length = "
                    + Numbers.plain(Double.parseDouble(String.format(Locale.ROOT, "%.1e", width() / 4)))
                    + ", sd = 1, modes = 30 },\n");
        }
        String name = Files.exists(folder.resolve("heads.csv")) ? "stand-in-heads.csv" : "heads.csv";
        String study = TEXT.formatted(
                summary(),
                quoted(model.name().toLowerCase(Locale.ROOT)),
                quoted(folder.relativize(simulation.file().path()).toString().replace(File.separatorChar, '/')),
                simulation.flowModels().size() > 1
                        ? "flow_model = " + quoted(model.name()) + "   # of "
                                + String.join(", ", simulation.flowModels()) + "\n"
                        : "",
                tight ? "" : "# ",
                TOLERANCE,
                factors,
                fields,
                readings.example(),
                priors,
                fieldPriors,
                name);
        return Map.of("study.toml", study, name, readings.csv());
    }

    private void listFactors() {
        factor(true, "k", FlowProperty.K, "", 1);
        if (model.grid().layers() > 1) {
            factor(false, "k33", FlowProperty.K33, "", 1);
        }
        if (model.packages().stream().anyMatch(FlowProperty.RECHARGE::isIn)) {
            factor(true, "recharge", FlowProperty.RECHARGE, "", 0.3);
        }
        if (IntStream.range(0, simulation.time().periods()).anyMatch(period -> !model.isSteady(period))) {
            BitSet layers = new BitSet();
            layers.set(0, model.grid().layers());
            Set<String> given = model.gridData(model.require("STO")).keySet();
            Stream.of(FlowProperty.SS, FlowProperty.SY)
                    .filter(property -> given.contains(property.name()))
                    .filter(property -> property == FlowProperty.SS || model.hasWaterTable(layers))
                    .forEach(property ->
                            factor(false, property.key(), property, "", property == FlowProperty.SS ? 1 : 0.3));
        }
        for (ModelPackage source : model.packages()) {
            for (FlowProperty property : List.of(FlowProperty.CONDUCTANCE, FlowProperty.RATE)) {
                if (property.isIn(source) && !FlowProperty.RECHARGE.isIn(source)) {
                    factor(
                            false,
                            source.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "_") + "_" + property.key(),
                            property,
                            ", package = " + quoted(source.name()),
                            property == FlowProperty.RATE ? 0.2 : 1);
                }
            }
        }
    }

    private void factor(boolean used, String name, FlowProperty property, String more, double logSd) {
        String start = (used ? "  " : "  # ") + "{ name = \"" + name + "\", ";
        factors.append(start + "property = \"" + property.key() + "\"" + more + " },\n");
        priors.append(start + "distribution = \"log-normal\", median = 1, log_sd = " + Numbers.plain(logSd) + " },\n");
    }

    private String summary() {
        TimeSteps time = simulation.time();
        return "Layers: " + model.grid().layers() + ", of " + model.grid().columns() + " cells. Time: 0 to "
                + Numbers.atMost(time.end(), 10)
                + time.unit().map(unit -> " " + unit).orElse("") + ". Stress periods: " + time.periods() + ".";
    }

    private double width() {
        GridPlan plan = model.grid().plan();
        double[] corner = plan.outline(0);
        return IntStream.range(0, plan.size())
                .mapToDouble(column -> Math.hypot(plan.x(column) - corner[0], plan.y(column) - corner[1]))
                .max()
                .orElseThrow();
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Cc}", " ") + '"';
    }
}
