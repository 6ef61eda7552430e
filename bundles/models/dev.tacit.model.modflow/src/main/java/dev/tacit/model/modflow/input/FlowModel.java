package dev.tacit.model.modflow.input;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One GWF model: its grid, and every package that its name file lists. Arrays and lists are read when asked for. */
public final class FlowModel {
    /** The packages of which a model may have several, and which the program numbers. */
    private static final Set<String> BOUNDARIES =
            Set.of("CHD", "WEL", "RCH", "RCHA", "EVT", "EVTA", "RIV", "DRN", "GHB", "SFR", "LAK", "MAW", "UZF", "API");

    private final SimulationFolder folder;
    private final InputLine entry;
    private final String name;
    private final InputFile file;
    private final List<ModelPackage> packages = new ArrayList<>();
    private final CellGrid grid;

    FlowModel(SimulationFolder folder, InputLine entry) {
        this.folder = folder;
        this.entry = entry;
        name = entry.word(2, "the model's name").toUpperCase(Locale.ROOT);
        file = folder.open(entry, 1);
        for (InputLine line : file.require("PACKAGES").lines()) {
            String type = line.keyword().replaceFirst("6$", "");
            String usual =
                    BOUNDARIES.contains(type) ? type + "-" + (packages(type).size() + 1) : type;
            packages.add(new ModelPackage(
                    type, line.upper(2).isEmpty() ? usual : line.upper(2), line, folder.open(line, 1)));
        }
        find("DISU").ifPresent(disu -> {
            throw disu.line()
                    .error(
                            "Tacit places readings and fields on DIS and DISV grids, and this is DISU. Run it with type = \"command\" or as a PEST case.");
        });
        ModelPackage cells = find("DISV").orElseGet(() -> require("DIS"));
        grid = new CellGrid(folder, cells.file(), cells.type().equals("DIS"));
    }

    /** In capitals. */
    public String name() {
        return name;
    }

    /** Its row in the simulation's MODELS. */
    public InputLine entry() {
        return entry;
    }

    /** The name file, with options such as NEWTON. */
    public InputFile file() {
        return file;
    }

    public CellGrid grid() {
        return grid;
    }

    /** All, in the name file's order. */
    public List<ModelPackage> packages() {
        return Collections.unmodifiableList(packages);
    }

    public List<ModelPackage> packages(String type) {
        return packages.stream().filter(one -> one.type().equals(type)).toList();
    }

    /** Those that exchange water with the aquifer, and so have a term in its budget. */
    public List<ModelPackage> boundaries() {
        return packages.stream().filter(one -> BOUNDARIES.contains(one.type())).toList();
    }

    public Optional<ModelPackage> find(String type) {
        return packages(type).stream().findFirst();
    }

    public ModelPackage require(String type) {
        return find(type)
                .orElseThrow(() ->
                        file.require("PACKAGES").begin().error("the model has no " + type + "6 package. Add one."));
    }

    /** The GRIDDATA of NPF, STO or IC, by name in capitals. */
    public Map<String, InputArray> gridData(ModelPackage source) {
        return ArrayReader.read(folder, source.file().require("GRIDDATA"), array -> grid.shape());
    }

    public InputArray gridData(ModelPackage source, String array) {
        return CellGrid.required(gridData(source), array, source.file().require("GRIDDATA"));
    }

    /** The arrays of a PERIOD block of RCH or EVT, with a value for each column. One that is left out carries on. */
    public Map<String, InputArray> periodArrays(InputBlock period) {
        return ArrayReader.read(folder, period, array -> ArrayReader.Shape.stream(grid.columns()));
    }

    /** The rows of a PERIOD block, in a package for which {@link StressRow#ownValues} is known. */
    public List<StressRow> rows(ModelPackage source, InputBlock period) {
        return StressRow.read(folder, grid, source, period);
    }

    /** With STO a period is transient until a block says otherwise. Periods count from 0. */
    public boolean isSteady(int period) {
        return find("STO")
                .map(storage -> storage.file().periods().headMap(period, true).values().stream()
                        .flatMap(block -> block.lines().stream())
                        .map(line -> line.keyword().equals("STEADY-STATE"))
                        .reduce(false, (earlier, later) -> later))
                .orElse(true);
    }

    /** Whether SY acts in any active cell of these layers, which count from 0. */
    public boolean hasWaterTable(BitSet layers) {
        return find("STO")
                .map(storage -> gridData(storage).get("ICONVERT"))
                .filter(convertible -> IntStream.range(0, convertible.values().length)
                        .anyMatch(cell -> convertible.values()[cell] != 0
                                && grid.active(cell)
                                && layers.get(cell / grid.columns())))
                .isPresent();
    }
}
