package dev.tacit.model.modflow;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.model.external.RunFailure;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.TimeSteps;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A few heads for a new study to start with. Their values are the simulation's own, where mf6 can run it. */
final class StandInReadings {
    private static final int PLACES = 6;
    private static final int TIMES = 3;
    private static final double SD = 0.1;
    /** A longer simulation is not worth waiting for here. */
    private static final int PATIENCE_SECONDS = 30;

    private final FlowSimulation simulation;
    private final FlowModel model;
    private final List<Place> places = new ArrayList<>();
    private double[] values = {};
    private boolean slow;

    private record Place(String name, double x, double y, int layer, double time) {}

    /** The deepest active cells are the last to fall dry. */
    StandInReadings(FlowSimulation simulation, FlowModel model) {
        this.simulation = simulation;
        this.model = model;
        CellGrid grid = model.grid();
        int[] deepest = IntStream.range(0, grid.columns())
                .map(column -> IntStream.range(0, grid.layers())
                        .map(layer -> layer * grid.columns() + column)
                        .filter(grid::active)
                        .max()
                        .orElse(-1))
                .filter(cell -> cell >= 0)
                .toArray();
        if (deepest.length == 0) {
            throw model.file().error("IDOMAIN leaves no cell active. Correct it.");
        }
        TimeSteps time = simulation.time();
        double[] ends = time.ends();
        // Steps of the golden ratio spread the places over rows and columns alike.
        int[] cells = IntStream.range(0, PLACES)
                .map(k -> deepest[(int) ((0.2 + 0.618034 * k) % 1 * deepest.length)])
                .distinct()
                .toArray();
        for (int k = 0; k < cells.length; k++) {
            double[] centre = grid.mapCentre(cells[k] % grid.columns());
            for (int period : IntStream.range(0, TIMES)
                    .map(i -> i * (time.periods() - 1) / (TIMES - 1))
                    .distinct()
                    .toArray()) {
                places.add(new Place(
                        "well" + (k + 1) + "-" + (period + 1),
                        centre[0],
                        centre[1],
                        cells[k] / grid.columns() + 1,
                        ends[time.firstStep(period + 1) - 1]));
            }
        }
    }

    /** Runs the simulation, and says whether that gave the values. If not, {@code note} hears why. */
    boolean fill(Optional<Double> tolerance, Consumer<String> note) {
        Map<String, Object> keys = new HashMap<>(Map.of(
                "simulation", simulation.file().path().toString(),
                "flow_model", model.name(),
                "timeout", PATIENCE_SECONDS,
                "factors", List.of(Map.of("name", "k", "property", "k")),
                "forecasts",
                        places.stream()
                                .map(place -> Map.of(
                                        "name",
                                        place.name(),
                                        "x",
                                        place.x(),
                                        "y",
                                        place.y(),
                                        "layer",
                                        place.layer(),
                                        "time",
                                        place.time()))
                                .toList()));
        tolerance.ifPresent(value -> keys.put("head_tolerance", value));
        String reason = "it takes over " + PATIENCE_SECONDS + " s";
        try {
            if (!slow) {
                values = TrialRun.outputs(Settings.of(keys));
                return true;
            }
        } catch (IOException | RunFailure | InputException e) {
            reason = String.valueOf(e.getMessage())
                    .replaceFirst("^settings: \\w+: ", "")
                    .replaceFirst("\\.$", "");
            slow = reason.contains("past the timeout");
        }
        note.accept("The readings have no values yet, as the simulation did not run here: " + reason + ".");
        return false;
    }

    /** The keys that place a head. */
    String example() {
        Place last = places.get(places.size() - 1);
        return "x = " + shown(last.x()) + ", y = " + shown(last.y()) + ", layer = " + last.layer() + ", time = "
                + shown(last.time());
    }

    String csv() {
        StringBuilder text = new StringBuilder("name,x,y,layer,time,value,sd\n");
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            text.append(String.join(
                    ",",
                    place.name(),
                    shown(place.x()),
                    shown(place.y()),
                    String.valueOf(place.layer()),
                    shown(place.time()),
                    values.length == 0 ? "" : String.format(Locale.ROOT, "%.2f", values[i]),
                    SD + "\n"));
        }
        return text.toString();
    }

    private static String shown(double value) {
        return new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
    }
}
