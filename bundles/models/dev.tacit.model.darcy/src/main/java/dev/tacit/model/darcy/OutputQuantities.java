package dev.tacit.model.darcy;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Landmark;
import dev.tacit.model.darcy.OutputQuantity.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The model's outputs, as the study asks for them: one for each reading, then one for each forecast. */
final class OutputQuantities {
    private static final int MAX_FORECASTS = 10_000;
    private static final List<String> KINDS = List.of("head", "drawdown", "lnk", "flow");
    private static final List<String> NOT_HEADS = List.of("drawdown", "lnk", "ln k");

    private static final Setting<String> NAME = Setting.text("name").help("What the results call it.");
    private static final Setting<String> KIND = Setting.choice("kind", KINDS.toArray(String[]::new))
            .optional()
            .help("By default the flow where a boundary is named, and else the head.");
    private static final Setting<Double> X = Setting.number("x").optional().help("The point's x.");
    private static final Setting<Double> Y = Setting.number("y").optional().help("The point's y.");
    private static final Setting<String> BOUNDARY =
            Setting.text("boundary").orElse("").help("The side, part or river. Its flow is positive into the aquifer.");
    private static final Setting<String> EXPERIMENT =
            Setting.text("experiment").orElse("").help("The experiment whose wells run too.");
    private static final Setting<Double> THRESHOLD =
            Setting.number("threshold").optional().help("The results give the probability of exceeding this.");

    static final Setting<List<Settings>> FORECASTS = Setting.table(
                    "forecasts", List.of(NAME, KIND, X, Y, BOUNDARY, EXPERIMENT, THRESHOLD, Forecast.UNIT))
            .list()
            .where("a list of at most " + MAX_FORECASTS + " tables", items -> items.size() <= MAX_FORECASTS)
            .orElse(List.of())
            .help("What to predict, with credible intervals.");

    private final Aquifer aquifer;
    private final List<OutputQuantity> all = new ArrayList<>();
    private final List<Function<String, InputException>> errors = new ArrayList<>();
    private final List<Forecast> forecasts = new ArrayList<>();
    private final List<Landmark> landmarks = new ArrayList<>();
    private final Table observations;

    OutputQuantities(Aquifer aquifer, Settings settings, Table observations) {
        this.aquifer = aquifer;
        this.observations = observations;
        aquifer.allWells().stream()
                .map(well -> new Landmark("well", well.name(), well.x(), well.y()))
                .distinct()
                .forEach(landmarks::add);
        IntStream.range(0, observations.rows()).forEach(this::addReading);
        Set<String> names = new HashSet<>();
        for (Settings item : settings.get(FORECASTS)) {
            if (!names.add(item.get(NAME))) {
                throw item.error(NAME, "two forecasts are named \"" + item.get(NAME) + "\". Rename one.");
            }
            addForecast(item);
        }
    }

    List<OutputQuantity> all() {
        return all;
    }

    List<Forecast> forecasts() {
        return forecasts;
    }

    List<Landmark> landmarks() {
        return landmarks;
    }

    private void addReading(int row) {
        Function<String, InputException> error = problem -> observations.error(row, problem);
        if (!observations.columns().contains("kind")) {
            refuseKindElsewhere(row);
        }
        String boundary = observations.text(row, "boundary").orElse("").strip();
        Kind kind = kind(observations.text(row, "kind").orElse("head"), error);
        double x = kind == Kind.FLOW ? 0 : observations.number(row, "x");
        double y = kind == Kind.FLOW ? 0 : observations.number(row, "y");
        add(
                new OutputQuantity(
                        kind,
                        x,
                        y,
                        observations.text(row, "experiment").orElse("").strip(),
                        boundary),
                error);
    }

    /** With no column of kinds every row is a head, which a drawdown labelled in another column must not become. */
    private void refuseKindElsewhere(int row) {
        for (String column : observations.columns()) {
            String cell = observations.text(row, column).orElse("").strip();
            if (NOT_HEADS.stream().anyMatch(cell::equalsIgnoreCase)) {
                throw observations.error(
                        row,
                        "column \"" + column + "\" says " + cell + ", but with no column \"kind\" every"
                                + " reading is a head. Rename the column, or add columns = { kind = \"" + column
                                + "\" } under [observations].");
            }
        }
    }

    private void addForecast(Settings item) {
        Function<String, InputException> error = problem -> item.error(NAME, problem);
        Kind kind = kind(item.find(KIND).orElse(item.has(BOUNDARY) ? "flow" : "head"), error);
        boolean flow = kind == Kind.FLOW;
        if (flow ? item.has(X) || item.has(Y) : item.has(BOUNDARY)) {
            throw item.error(
                    BOUNDARY, "a flow has a boundary, and any other forecast has x and y. Give one or the other.");
        }
        OutputQuantity quantity = new OutputQuantity(
                kind, flow ? 0 : item.get(X), flow ? 0 : item.get(Y), item.get(EXPERIMENT), item.get(BOUNDARY));
        add(quantity, error);
        forecasts.add(new Forecast(
                        item.get(NAME),
                        item.find(THRESHOLD).map(OptionalDouble::of).orElse(OptionalDouble.empty()))
                .inUnit(item.find(Forecast.UNIT).orElse("")));
        if (!flow) {
            landmarks.add(new Landmark("forecast", item.get(NAME), quantity.x(), quantity.y()));
        }
    }

    private static Kind kind(String written, Function<String, InputException> error) {
        int index = KINDS.indexOf(written.toLowerCase(Locale.ROOT).replaceAll("[\\h_()-]", ""));
        if (index < 0) {
            throw error.apply("unknown kind \"" + written + "\". " + Names.advice(written, KINDS));
        }
        return Kind.values()[index];
    }

    private void add(OutputQuantity quantity, Function<String, InputException> error) {
        if (quantity.kind() != Kind.FLOW) {
            aquifer.region().require(quantity.x(), quantity.y(), error);
        } else if (!aquifer.boundaries().names().contains(quantity.boundary())) {
            throw error.apply("a flow needs a boundary, and none is named \"" + quantity.boundary() + "\". "
                    + Names.advice(quantity.boundary(), aquifer.boundaries().names()));
        }
        Set<String> known = aquifer.experiments().keySet();
        if (!quantity.experiment().isEmpty() && !known.contains(quantity.experiment())) {
            throw error.apply("there is no experiment \"" + quantity.experiment() + "\". "
                    + (known.isEmpty()
                            ? "Declare it under [[model.experiments]]."
                            : Names.advice(quantity.experiment(), known)));
        }
        if (quantity.kind() == Kind.DRAWDOWN
                && quantity.experiment().isEmpty()
                && aquifer.wells().isEmpty()) {
            throw error.apply("this drawdown has no well to cause it. Name its experiment, or add model.wells.");
        }
        all.add(quantity);
        errors.add(error);
    }

    /** Refuses points that the grid misses, and warns of those that it cannot resolve. */
    void check(Mesh mesh, Context context) {
        Map<Integer, List<Well>> wellsByCell = aquifer.allWells().stream()
                .collect(Collectors.groupingBy(
                        well -> mesh.locate(well.x(), well.y()).cell()));
        List<String> atWells = new ArrayList<>();
        for (int n = 0; n < all.size(); n++) {
            OutputQuantity q = all.get(n);
            if (q.kind() != Kind.FLOW && mesh.misses(q.x(), q.y())) {
                throw errors.get(n).apply("the outline is too narrow here for the grid to follow. Use more cells.");
            }
            boolean head = q.kind() == Kind.HEAD || q.kind() == Kind.DRAWDOWN;
            if (head
                    && wellsByCell.getOrDefault(mesh.locate(q.x(), q.y()).cell(), List.of()).stream()
                            .anyMatch(well -> runs(well, q))) {
                atWells.add(
                        n < observations.rows()
                                ? observations.locate(n)
                                : "Forecast \""
                                        + forecasts.get(n - observations.rows()).name() + "\"");
            }
        }
        Set<String> unused = new LinkedHashSet<>(aquifer.experiments().keySet());
        all.forEach(quantity -> unused.remove(quantity.experiment()));
        if (!unused.isEmpty()) {
            context.warn("No reading or forecast names these experiments, so they play no part: "
                    + String.join(", ", unused) + ". Name each in the column \"experiment\" of its readings.");
        }
        if (!atWells.isEmpty()) {
            context.warn(atWells.get(0) + (atWells.size() > 1 ? " and " + (atWells.size() - 1) + " more" : "")
                    + ": the point shares a cell with a running well, where the head depends on the cell size."
                    + " Use more cells, or a point further off.");
        }
    }

    private boolean runs(Well well, OutputQuantity q) {
        boolean always = aquifer.wells().contains(well)
                && (q.kind() == Kind.HEAD || q.experiment().isEmpty());
        return well.rate() != 0
                && (always
                        || aquifer.experiments()
                                .getOrDefault(q.experiment(), List.of())
                                .contains(well));
    }
}
