package dev.tacit.benchmarks.modflow;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Model;
import dev.tacit.model.modflow.EmptyStudy;
import dev.tacit.model.modflow.ModflowProvider;
import dev.tacit.model.modflow.input.CellGrid;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Opens a simulation with forecasts alone, outside any run. */
public record BareStudy(Path scratch) {
    public Model open(Path simulation, String engine, List<?> forecasts, Map<String, ?> more) {
        Map<String, Object> keys = new HashMap<>(more);
        keys.putAll(Map.of("simulation", simulation.toString(), "engine", engine, "forecasts", forecasts));
        EmptyStudy study = new EmptyStudy(scratch);
        return new ModflowProvider().create(Settings.of(keys), study, study);
    }

    public static Map<String, Object> head(CellGrid grid, int cell, double time) {
        double[] centre = grid.mapCentre(cell % grid.columns());
        return Map.of(
                "name",
                cell + "@" + time,
                "x",
                centre[0],
                "y",
                centre[1],
                "layer",
                cell / grid.columns() + 1,
                "time",
                time);
    }
}
