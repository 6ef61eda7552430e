package dev.tacit.model.modflow.request;

import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.TimeSteps;
import java.util.Map;
import java.util.Set;

/** The simulation's LENGTH_UNITS and TIME_UNITS, as labels. Each is empty where the files state none. */
record FlowUnits(String length, String time) {
    private static final Map<String, String> LENGTHS = Map.of("METERS", "m", "FEET", "ft", "CENTIMETERS", "cm");
    private static final Map<String, String> TIMES =
            Map.of("seconds", "s", "minutes", "min", "hours", "h", "days", "d", "years", "yr");
    private static final Set<String> LEVELS = Set.of("HEAD", "STAGE", "DEPTH");

    static FlowUnits of(FlowModel model, TimeSteps steps) {
        ModelPackage grid = model.find("DISV").orElseGet(() -> model.require("DIS"));
        return new FlowUnits(
                grid.file()
                        .option("LENGTH_UNITS")
                        .map(line -> LENGTHS.getOrDefault(line.upper(1), ""))
                        .orElse(""),
                steps.unit().orElse(""));
    }

    /** Empty for those of mf6's observation types that are neither a level nor a package's own flow. */
    String label(Probe probe, FlowModel model) {
        if (probe instanceof Probe.Head || (probe instanceof Probe.Named level && LEVELS.contains(level.type()))) {
            return length;
        }
        boolean flow = !(probe instanceof Probe.Named named)
                || model.find(named.type()).isPresent()
                || named.type().endsWith("FLOW");
        return flow && !length.isEmpty() && TIMES.containsKey(time) ? length + "3/" + TIMES.get(time) : "";
    }
}
