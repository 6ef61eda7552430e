package dev.tacit.benchmarks.modflow;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Model;
import dev.tacit.model.modflow.ModflowProvider;
import dev.tacit.model.modflow.input.CellGrid;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Opens a simulation with forecasts alone, outside any run. */
public record BareStudy(Path scratch) implements Context, Table {
    public Model open(Path simulation, String engine, List<?> forecasts, Map<String, ?> more) {
        Map<String, Object> keys = new HashMap<>(more);
        keys.putAll(Map.of("simulation", simulation.toString(), "engine", engine, "forecasts", forecasts));
        return new ModflowProvider().create(Settings.of(keys), this, this);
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

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public void note(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return List.of();
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        throw new UnsupportedOperationException(name);
    }

    @Override
    public int rows() {
        return 0;
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public Optional<String> text(int row, String column) {
        return Optional.empty();
    }

    @Override
    public OptionalDouble find(int row, String column) {
        return OptionalDouble.empty();
    }

    @Override
    public String locate(int row) {
        return "no readings";
    }
}
