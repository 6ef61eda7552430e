package dev.tacit.model.pest;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.model.Forecast;
import dev.tacit.pest.ControlFile;
import dev.tacit.pest.ControlOptions;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.PestObservation;
import dev.tacit.pest.PestParameter;
import dev.tacit.pest.SourceLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gets every observation's value from a finished run, and picks the study's readings and forecasts among them. */
final class CaseOutputs {
    private static final Setting<String> NAME =
            Setting.text("name").help("An observation, or a group for all its observations.");
    private static final Setting<Double> THRESHOLD =
            Setting.number("threshold").optional().help("The results give the probability of exceeding this.");
    static final Setting<List<Settings>> FORECASTS = Setting.table("forecasts", List.of(NAME, THRESHOLD, Forecast.UNIT))
            .list()
            .orElse(List.of())
            .help("Further forecasts, beside those that the control file names.");

    private final List<PestObservation> observations;
    private final Map<String, Integer> index;
    private final Map<String, Integer> parameters;
    private final List<InstructionFile> instructions = new ArrayList<>();
    private final Map<String, Forecast> forecasts = new LinkedHashMap<>();
    private final int[] needed;

    CaseOutputs(ControlFile control, Settings settings, Table readings) {
        observations = control.observations();
        index = ControlFile.indexOf(observations, PestObservation::name);
        parameters = ControlFile.indexOf(control.parameters(), PestParameter::name);
        readInstructions(control);
        control.options()
                .take("forecasts")
                .ifPresent(option ->
                        option.names().forEach(name -> forecast(name, OptionalDouble.empty(), "", option.at()::error)));
        for (Settings entry : settings.get(FORECASTS)) {
            OptionalDouble threshold =
                    entry.find(THRESHOLD).map(OptionalDouble::of).orElse(OptionalDouble.empty());
            forecast(
                    LineWords.name(entry.get(NAME)),
                    threshold,
                    entry.find(Forecast.UNIT).orElse(""),
                    problem -> entry.error(NAME, problem));
        }
        needed = IntStream.concat(
                        IntStream.range(0, readings.rows()).map(row -> position(readings, row)),
                        forecasts.keySet().stream().mapToInt(index::get))
                .toArray();
    }

    List<Forecast> forecasts() {
        return List.copyOf(forecasts.values());
    }

    /** The value of each of the control file's observations, given that of each of its parameters. */
    double[] read(Path folder, double[] values) throws IOException {
        double[] all = new double[observations.size()];
        for (InstructionFile file : instructions) {
            file.read(folder, all);
        }
        for (int i = 0; i < all.length; i++) {
            for (PestObservation.Term term : observations.get(i).terms()) {
                double value = values[Objects.requireNonNull(parameters.get(term.parameter()))];
                all[i] += term.factor() * (term.log() ? StrictMath.log10(value) : value);
            }
        }
        return all;
    }

    /** The readings and then the forecasts, from what {@link #read} gave. */
    double[] needed(double[] all) {
        return Arrays.stream(needed).mapToDouble(i -> all[i]).toArray();
    }

    private void readInstructions(ControlFile control) {
        String delimiters = control.options()
                .take("additional_ins_delimiters")
                .map(ControlOptions.Entry::value)
                .orElse("");
        Map<String, SourceLine> seen = new HashMap<>();
        for (ControlFile.FilePair pair : control.instructions()) {
            instructions.add(InstructionFile.read(pair, delimiters, (name, at) -> {
                Integer position = index.get(name);
                if (position == null || observations.get(position).isEquation()) {
                    throw at.error("the control file has no observation " + SourceLine.quoted(name)
                            + ". Add it there, or write dum to pass over the number.");
                }
                SourceLine earlier = seen.put(name, at);
                if (earlier != null) {
                    throw at.error(name + " is also read in " + earlier + ". Read each observation once.");
                }
                return position;
            }));
        }
        for (PestObservation own : observations) {
            if (!own.isEquation() && !seen.containsKey(own.name())) {
                throw own.at()
                        .error("no instruction file reads " + own.name()
                                + ". Add an instruction for it, or remove it.");
            }
        }
    }

    private void forecast(String name, OptionalDouble threshold, String unit, Function<String, InputException> error) {
        List<String> names = index.containsKey(name)
                ? List.of(name)
                : observations.stream()
                        .filter(own -> own.group().equals(name))
                        .map(PestObservation::name)
                        .toList();
        if (names.isEmpty()) {
            throw error.apply("the forecast " + SourceLine.quoted(name)
                    + " is no observation or group of the control file. Check the name.");
        }
        names.forEach(each -> forecasts.put(
                each,
                new Forecast(each, threshold)
                        .inUnit(unit)
                        .inGroup(observations
                                .get(Objects.requireNonNull(index.get(each)))
                                .group())));
    }

    private int position(Table readings, int row) {
        String name = readings.text(row, "name")
                .orElseThrow(
                        () -> readings.error(
                                row,
                                "this reading has no name. Give it the name of one of the control file's observations, in a column \"name\"."));
        Integer position = index.get(LineWords.name(name));
        if (position == null) {
            throw readings.error(
                    row, "the control file has no observation " + SourceLine.quoted(name) + ". Check the name.");
        }
        return position;
    }
}
