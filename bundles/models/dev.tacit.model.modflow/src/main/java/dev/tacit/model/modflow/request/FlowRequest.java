package dev.tacit.model.modflow.request;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.api.model.Landmark;
import dev.tacit.api.model.ModelUnits;
import dev.tacit.io.Observations;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FlowSimulation;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.TimeSteps;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that an engine needs: the simulation, what multiplies its properties, and the outputs that the study wants. */
public final class FlowRequest {
    public static final Setting<Path> SIMULATION = Setting.file("simulation")
            .help("The simulation's mfsim.nam. A run keeps a copy of each file that it leads to.");
    private static final Setting<String> FLOW_MODEL = Setting.text("flow_model")
            .optional()
            .help("The GWF model that fields, factors and readings refer to, where there are several.");

    private static final Setting<String> NAME = Setting.text("name").help("What the results call the forecast.");
    private static final Setting<Double> THRESHOLD =
            Setting.number("threshold").optional().help("The results give the probability of exceeding this.");
    private static final Setting<Object> TIME = Setting.number("time")
            .<Object>map(number -> number)
            .or(Setting.text("time"))
            .optional()
            .help("The model's time, or a date in quotes such as \"2024-05-31\".");
    private static final List<Setting<Double>> PLACE = List.of(
            Setting.number("x").optional().help("On the map."),
            Setting.number("y").optional().help("On the map."),
            Setting.number("layer").optional().help("Counted from 1."));
    private static final List<Setting<String>> SOURCE = List.of(
            Setting.text("package").optional().help("Makes it the flow from this package into the aquifer."),
            Setting.text("boundname")
                    .or(Setting.integer("boundname", 1, 999_999_999).map(String::valueOf))
                    .optional()
                    .help("One boundary name of the package, or the number of a reach, lake or well."),
            Setting.text("kind")
                    .optional()
                    .help("head, flow, or for SFR, LAK, MAW and UZF one of mf6's observation types."));
    private static final Setting<List<Settings>> FORECASTS = Setting.table(
                    "forecasts",
                    Stream.of(List.of(NAME), PLACE, List.of(TIME), SOURCE, List.of(THRESHOLD, Forecast.UNIT))
                            .<Setting<?>>flatMap(List::stream)
                            .toList())
            .list()
            .orElse(List.of())
            .help("Heads or flows to predict, placed as the readings are.");

    public static final List<Setting<?>> SETTINGS =
            List.of(SIMULATION, FLOW_MODEL, Multipliers.FIELDS, Multipliers.FACTORS, FORECASTS);

    private final FlowSimulation simulation;
    private final FlowModel model;
    private final Multipliers multipliers;
    private final List<ModelOutput> outputs = new ArrayList<>();
    private final List<Forecast> forecasts = new ArrayList<>();
    private final List<Landmark> landmarks = new ArrayList<>();
    private final OptionalDouble headSd;
    private final FlowUnits units;
    private final Map<Probe, String> firstForecasts = new HashMap<>();

    /** @throws InputException if the simulation cannot be read, or the study does not fit it */
    public FlowRequest(Settings settings, Table readings, Context context) {
        simulation = FlowSimulation.read(settings.get(SIMULATION));
        model = simulation.flowModel(modelName(settings));
        units = FlowUnits.of(model, simulation.time());
        multipliers = new Multipliers(settings, model);
        IdleMultipliers.warn(multipliers, model, simulation.time(), context);
        OutputPlacer placer = new OutputPlacer(model, simulation.time());
        ModelCalendar calendar = new ModelCalendar(simulation.time(), readings, context);
        Observations.warnUnused(readings, List.of("x", "y", "layer", "package", "boundname", "kind"), context::warn);
        IntStream.range(0, readings.rows())
                .forEach(row -> outputs.add(placer.place(new ReadingEntry(readings, row, calendar))));
        headSd = IntStream.range(0, readings.rows())
                .filter(row -> outputs.get(row).probe() instanceof Probe.Head)
                .mapToDouble(row -> readings.find(row, "sd")
                        .orElseGet(() -> 1 / readings.find(row, "weight").orElse(0)))
                .filter(Double::isFinite)
                .min();
        for (Settings entry : settings.get(FORECASTS)) {
            addForecast(new ForecastEntry(entry, calendar), placer);
        }
        settings.keepWith(SIMULATION, simulation.folder().relativeFiles());
        simulation.folder().absoluteFiles().stream()
                .findFirst()
                .ifPresent(file -> context.warn("The simulation names files by absolute paths, such as " + file
                        + ". A run keeps no copy of those, so they must stay as they are, and be on each worker."));
    }

    public FlowSimulation simulation() {
        return simulation;
    }

    public FlowModel model() {
        return model;
    }

    public Multipliers multipliers() {
        return multipliers;
    }

    /** The readings, then the forecasts. */
    public List<ModelOutput> outputs() {
        return Collections.unmodifiableList(outputs);
    }

    public List<Forecast> forecasts() {
        return Collections.unmodifiableList(forecasts);
    }

    public List<Landmark> landmarks() {
        return Collections.unmodifiableList(landmarks);
    }

    public ModelUnits units() {
        return new ModelUnits(
                units.length(),
                units.time(),
                outputs.subList(0, outputs.size() - forecasts.size()).stream()
                        .map(output -> units.label(output.probe(), model))
                        .toList());
    }

    /** The least sd that the table gives a head. */
    public OptionalDouble headSd() {
        return headSd;
    }

    private String modelName(Settings settings) {
        List<String> names = simulation.flowModels();
        if (names.isEmpty()) {
            throw simulation
                    .file()
                    .require("MODELS")
                    .begin()
                    .error("there is no GWF6 model. Name the simulation of the flow.");
        }
        String name = settings.find(FLOW_MODEL)
                .orElse(names.size() == 1 ? names.get(0) : "")
                .toUpperCase(Locale.ROOT);
        if (!names.contains(name)) {
            throw settings.error(
                    FLOW_MODEL, "say which flow model the study is about: " + String.join(", ", names) + ".");
        }
        return name;
    }

    private void addForecast(ForecastEntry entry, OutputPlacer placer) {
        String name = entry.settings().get(NAME);
        if (forecasts.stream().anyMatch(other -> other.name().equals(name))) {
            throw entry.settings().error(NAME, "\"" + name + "\" is listed twice. Rename one.");
        }
        ModelOutput output = placer.place(entry);
        outputs.add(output);
        forecasts.add(new Forecast(name, entry.number(THRESHOLD.key()))
                .inUnit(entry.settings().find(Forecast.UNIT).orElse(units.label(output.probe(), model)))
                .at(
                        entry.time(),
                        entry.settings()
                                .find(TIME)
                                .flatMap(time -> time instanceof String text ? TimeSteps.date(text) : Optional.empty()))
                .inGroup(firstForecasts.computeIfAbsent(output.probe(), probe -> name)));
        if (entry.number("x").isPresent() && entry.number("y").isPresent()) {
            landmarks.add(new Landmark(
                    "forecast",
                    name,
                    entry.number("x").orElseThrow(),
                    entry.number("y").orElseThrow()));
        }
    }

    private record ReadingEntry(Table table, int row, ModelCalendar calendar) implements OutputPlacer.Entry {
        @Override
        public String label() {
            return "reading " + table.text(row, "name").orElse(String.valueOf(table.position(row) + 1));
        }

        @Override
        public Optional<String> text(String key) {
            return table.text(row, key).filter(text -> !text.equals("NA"));
        }

        @Override
        public OptionalDouble number(String key) {
            return table.find(row, key);
        }

        @Override
        public OptionalDouble time() {
            return table.date(row, "time")
                    .map(date -> OptionalDouble.of(calendar.time(date, problem -> error("time", problem))))
                    .orElseGet(() -> number("time"));
        }

        @Override
        public InputException error(String key, String problem) {
            return table.error(row, problem);
        }
    }

    private record ForecastEntry(Settings settings, ModelCalendar calendar) implements OutputPlacer.Entry {
        @Override
        public String label() {
            return "the forecast " + settings.get(NAME);
        }

        @Override
        public Optional<String> text(String key) {
            return SOURCE.stream()
                    .filter(setting -> setting.key().equals(key))
                    .findFirst()
                    .flatMap(settings::find);
        }

        @Override
        public OptionalDouble number(String key) {
            return settings.find(Setting.number(key)).stream()
                    .mapToDouble(number -> number)
                    .findFirst();
        }

        @Override
        public OptionalDouble time() {
            if (!(settings.find(TIME).orElse(0) instanceof String text)) {
                return number("time");
            }
            LocalDateTime date = TimeSteps.date(text)
                    .filter(unused -> text.length() > 7)
                    .orElseThrow(() -> error(
                            "time",
                            InputLine.quoted(text)
                                    + " is no date. Write it as \"2024-05-31\", or a number without quotes."));
            return OptionalDouble.of(calendar.time(date, problem -> error("time", problem)));
        }

        @Override
        public InputException error(String key, String problem) {
            return settings.error(Setting.text(key), problem);
        }
    }
}
