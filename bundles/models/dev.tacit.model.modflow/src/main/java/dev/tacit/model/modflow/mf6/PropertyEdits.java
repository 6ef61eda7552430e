package dev.tacit.model.modflow.mf6;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FortranNumber;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.StressRow;
import dev.tacit.model.modflow.request.FlowProperty;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.Multiplier;
import dev.tacit.model.modflow.request.Multipliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the study's multipliers into the working copy. */
final class PropertyEdits {
    /** An auxiliary variable of our own, for values that a time series gives. */
    private static final String OWN_AUX = "TACIT_SCALE";

    private final FlowRequest request;
    private final FlowModel model;
    private final Multipliers multipliers;
    private final WorkingCopy copy;
    private final Map<String, Map<String, InputArray>> gridData = new HashMap<>();

    private PropertyEdits(FlowRequest request, WorkingCopy copy) {
        this.request = request;
        this.model = request.model();
        this.multipliers = request.multipliers();
        this.copy = copy;
    }

    static void apply(FlowRequest request, WorkingCopy copy) {
        PropertyEdits edits = new PropertyEdits(request, copy);
        for (ModelPackage source : request.model().packages()) {
            if (request.multipliers().all().stream()
                    .anyMatch(one -> one.packages().contains(source.name())
                            && one.property().isIn(source))) {
                edits.edit(source);
            }
        }
    }

    private void edit(ModelPackage source) {
        List<Multiplier> acting = Stream.of(FlowProperty.RECHARGE, FlowProperty.RATE, FlowProperty.CONDUCTANCE)
                .flatMap(property -> multipliers.on(property, source).stream())
                .toList();
        int id = model.grid().idWords();
        switch (source.type()) {
            case "NPF" -> conductivity(source);
            case "STO" -> {
                scaleGridData(source, "SS", multipliers.on(FlowProperty.SS, source));
                scaleGridData(source, "SY", multipliers.on(FlowProperty.SY, source));
            }
            case "HFB" -> scaleRows(source, source.file().lines("PERIOD"), 0, 2 * id, acting);
            case "LAK" ->
                scaleRows(
                        source,
                        source.file().lines("CONNECTIONDATA").stream()
                                .filter(line -> !line.upper(id + 3).equals("NONE")
                                        && line.number(id + 3, "the leakance") < 1e30)
                                .toList(),
                        2,
                        id + 3,
                        acting);
            case "SFR" -> streambed(source, acting);
            case "MAW" -> wellRates(source, acting);
            default -> {
                if (source.hasArrays()) {
                    scaleArrays(source, acting);
                } else {
                    scaleList(source, acting);
                }
            }
        }
    }

    private void conductivity(ModelPackage source) {
        List<Multiplier> horizontal = multipliers.on(FlowProperty.K, source);
        List<Multiplier> vertical = multipliers.on(FlowProperty.K33, source);
        scaleGridData(source, "K", horizontal);
        if (source.file().option("K22OVERK").isEmpty()) {
            scaleGridData(source, "K22", horizontal);
        }
        if (vertical.isEmpty() || given(source).containsKey("K33")) {
            scaleGridData(source, "K33", vertical);
        } else {
            source.linked("TVK6").forEach(line -> {
                throw line.error("K changes in time, and the file gives no K33 for k33 to multiply. Add K33.");
            });
            List<Multiplier> both =
                    Stream.concat(horizontal.stream(), vertical.stream()).toList();
            copy.draft(source)
                    .append(
                            source.file().require("GRIDDATA"),
                            array("K33", given(source, "K").values(), both));
        }
    }

    /** Also scales the values that TVK or TVS give the array in later periods. */
    private void scaleGridData(ModelPackage source, String name, List<Multiplier> acting) {
        if (acting.isEmpty() || (name.equals("K22") && !given(source).containsKey(name))) {
            return;
        }
        replace(source, given(source, name), acting);
        int id = model.grid().idWords();
        for (InputLine link : source.linked(source.type().equals("NPF") ? "TVK6" : "TVS6")) {
            InputFile changes = request.simulation().folder().open(link, 2);
            changes.lines("PERIOD").stream()
                    .filter(line -> line.upper(id).equals(name))
                    .forEach(line -> copy.draft(link, changes)
                            .replace(
                                    line,
                                    scaled(
                                            line,
                                            line.words(),
                                            id + 1,
                                            model.grid().cell(line, 0),
                                            acting)));
        }
    }

    private void replace(ModelPackage source, InputArray given, List<Multiplier> acting) {
        copy.draft(source).drop(given.lines());
        copy.draft(source).replace(given.line(), array(given.line().keyword(), given.values(), acting));
    }

    /** In a file of its own, so that the rest of the package is written only once. */
    private FileDraft.Piece array(String name, double[] values, List<Multiplier> acting) {
        CellGrid grid = model.grid();
        boolean byColumn = values.length < grid.cells();
        String file = copy.add("tacit-" + name.toLowerCase(Locale.ROOT) + ".txt", (out, input) -> {
            for (int i = 0; i < values.length; i++) {
                // An inactive cell may hold a no-data number that must not overflow.
                out.append(byColumn || grid.active(i) ? values[i] * multipliers.scale(acting, i, input) : values[i])
                        .append('\n');
            }
        });
        return FileDraft.line(name + "\nOPEN/CLOSE " + file);
    }

    private void scaleArrays(ModelPackage source, List<Multiplier> acting) {
        source.file().option("READARRAYGRID").ifPresent(line -> {
            throw line.error("Tacit cannot scale a package that has READARRAYGRID. Write it as a list.");
        });
        Collection<InputBlock> periods = source.file().periods().values();
        Optional<InputLine> own = source.file().option("AUXMULTNAME");
        if (own.isEmpty()) {
            addAuxiliary(source);
            double[] ones = new double[model.grid().columns()];
            Arrays.fill(ones, 1);
            FileDraft.Piece scale = array(OWN_AUX, ones, acting);
            periods.forEach(period -> copy.draft(source).append(period, scale));
            return;
        }
        List<Map<String, InputArray>> arrays =
                periods.stream().map(model::periodArrays).toList();
        for (String name : List.of(
                source.type().startsWith("RCH") ? "RECHARGE" : "RATE", own.get().upper(1))) {
            List<InputArray> given = arrays.stream()
                    .flatMap(period -> Stream.ofNullable(period.get(name)))
                    .toList();
            if (given.stream().allMatch(array -> array.series().isEmpty())) {
                given.forEach(array -> replace(source, array, acting));
                return;
            }
        }
        throw own.get()
                .error(
                        "time series give both the rate and its multiplier, so Tacit can scale neither. Write one as numbers.");
    }

    private void scaleList(ModelPackage source, List<Multiplier> acting) {
        int index = source.type().equals("WEL") || source.type().equals("RCH") ? 0 : 1;
        int firstAux = StressRow.ownValues(source).orElseThrow();
        List<String> aux = source.file().auxiliaries();
        int multiplier = source.file()
                .option("AUXMULTNAME")
                .map(line -> aux.indexOf(line.upper(1)))
                .orElse(-1);
        Map<InputBlock, List<StressRow>> rows = new IdentityHashMap<>();
        source.file().periods().values().forEach(period -> rows.put(period, model.rows(source, period)));
        boolean series = !source.linked("TS6").isEmpty();
        boolean added = series && multiplier < 0;
        if (added) {
            addAuxiliary(source);
        }
        FileDraft draft = copy.draft(source);
        for (InputBlock period : source.file().periods().values()) {
            draft.drop(period.lines());
            for (StressRow row : Objects.requireNonNull(rows.get(period))) {
                List<String> words = new ArrayList<>(row.line().words());
                int word = row.firstValue() + index;
                if (added) {
                    word = row.firstValue() + firstAux + aux.size();
                    words.add(word, "1");
                } else if (series && row.value(index).isEmpty()) {
                    word = row.firstValue() + firstAux + multiplier;
                }
                draft.append(period, scaled(row.line(), words, word, row.cell(), acting));
            }
        }
    }

    private void addAuxiliary(ModelPackage source) {
        FileDraft draft = copy.draft(source);
        draft.drop("OPTIONS", "AUXILIARY", "AUX");
        draft.append("OPTIONS", "AUXILIARY " + FileDraft.joined(source.file().auxiliaries()) + " " + OWN_AUX);
        draft.append("OPTIONS", "AUXMULTNAME " + OWN_AUX);
    }

    /** A reach that touches no cell has NONE or zeros for it, and no use for its bed. */
    private void streambed(ModelPackage source, List<Multiplier> acting) {
        source.file().lines("PERIOD").stream()
                .filter(line -> line.upper(1).equals("BEDK"))
                .forEach(line -> {
                    throw line.error(
                            "Tacit cannot scale a streambed that changes with BEDK. Remove it, or scale another package.");
                });
        List<InputLine> reaches = source.file().lines("PACKAGEDATA").stream()
                .filter(line -> !line.upper(1).equals("NONE") && !line.upper(1).equals("0"))
                .toList();
        scaleRows(source, reaches, 1, model.grid().idWords() + 6, acting);
    }

    /** A well has one rate for all of its screens, so the first screen's cell stands for it. */
    private void wellRates(ModelPackage source, List<Multiplier> acting) {
        Map<Double, Integer> cells = new HashMap<>();
        source.file()
                .lines("CONNECTIONDATA")
                .forEach(line -> cells.putIfAbsent(
                        line.number(0, "the well's number"), model.grid().cell(line, 2)));
        for (InputLine line : source.file().lines("PERIOD")) {
            Integer cell = cells.get(line.number(0, "the well's number"));
            if (cell != null && line.upper(1).equals("RATE")) {
                copy.draft(source).replace(line, scaled(line, line.words(), 2, cell, acting));
            }
        }
    }

    private void scaleRows(
            ModelPackage source, List<InputLine> rows, int cellWord, int valueWord, List<Multiplier> acting) {
        rows.forEach(row -> copy.draft(source)
                .replace(row, scaled(row, row.words(), valueWord, model.grid().cell(row, cellWord), acting)));
    }

    private FileDraft.Piece scaled(InputLine line, List<String> words, int index, int cell, List<Multiplier> acting) {
        String word = index < words.size() ? words.get(index) : line.word(index, "the value to scale");
        double value = FortranNumber.parse(word)
                .orElseThrow(() -> line.error(
                        InputLine.quoted(word) + " is no number, so Tacit cannot scale it here. Write a number."));
        return FileDraft.line(words, index, input -> value * multipliers.scale(acting, cell, input));
    }

    private Map<String, InputArray> given(ModelPackage source) {
        return gridData.computeIfAbsent(source.type(), unused -> model.gridData(source));
    }

    private InputArray given(ModelPackage source, String name) {
        return CellGrid.required(given(source), name, source.file().require("GRIDDATA"));
    }
}
