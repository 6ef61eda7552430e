package dev.tacit.model.modflow.request;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.math.Numbers;
import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.FortranNumber;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.StressRow;
import dev.tacit.model.modflow.input.TimeSteps;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a row of the readings, or a forecast, into a probe and a time of the model. */
final class OutputPlacer {
    private final FlowModel model;
    private final TimeSteps steps;
    private final double[] ends;
    private final double[] initialHeads;
    private final Map<Integer, Boolean> steady = new HashMap<>();
    private final Map<List<Double>, int[]> columns = new HashMap<>();
    private final Map<String, Set<String>> words = new HashMap<>();
    private final Map<String, BitSet> cells = new HashMap<>();

    /** A row of the table or an entry of the study, which have the same keys. */
    interface Entry {
        String label();

        Optional<String> text(String key);

        OptionalDouble number(String key);

        /** In the model's units, whether it is written so or as a date. */
        OptionalDouble time();

        InputException error(String key, String problem);
    }

    OutputPlacer(FlowModel model, TimeSteps steps) {
        this.model = model;
        this.steps = steps;
        ends = steps.ends();
        initialHeads = model.isSteady(0)
                ? new double[0]
                : model.gridData(model.require("IC"), "STRT").values();
    }

    ModelOutput place(Entry entry) {
        Probe probe = probe(entry);
        double initial =
                probe instanceof Probe.Head head && initialHeads.length > 0 ? initialHeads[head.cell()] : Double.NaN;
        return new ModelOutput(entry.label(), probe, time(entry), initial);
    }

    private double time(Entry entry) {
        String span = "from 0 to " + Numbers.atMost(steps.end(), 10)
                + steps.unit().map(unit -> " " + unit).orElse("");
        if (entry.time().isEmpty() && !(steps.periods() == 1 && (steps.steps() == 1 || model.isSteady(0)))) {
            throw entry.error(
                    "time", "there is no time, and the simulation runs " + span + ". Give one, as a number or a date.");
        }
        double time = entry.time().orElse(steps.end());
        if (time < 0 || time > steps.end() * (1 + 10 * StepWeights.ROUNDING)) {
            throw entry.error(
                    "time",
                    "the time is " + Numbers.atMost(time, 10) + ", and the simulation runs " + span
                            + ". Correct it, or add stress periods.");
        }
        // A steady step has one state throughout, which owes nothing to the step before.
        int step = StepWeights.at(ends, time, false, false).step();
        return steady.computeIfAbsent(steps.period(step), model::isSteady) ? ends[step] : time;
    }

    private Probe probe(Entry entry) {
        Optional<String> kind = entry.text("kind").map(text -> text.toUpperCase(Locale.ROOT));
        Optional<String> boundary = entry.text("boundname").map(text -> text.toUpperCase(Locale.ROOT));
        if (entry.text("package").isEmpty()) {
            if (boundary.isPresent() || !kind.orElse("HEAD").equals("HEAD")) {
                throw entry.error(
                        "package",
                        "only a head needs no package. Name one of: " + PackageNames.listed(model.boundaries()) + ".");
            }
            return new Probe.Head(cell(entry, cell -> true, ""));
        }
        ModelPackage source = PackageNames.pick(
                entry.text("package").orElseThrow(),
                model.boundaries(),
                "with a flow",
                problem -> entry.error("package", problem));
        boolean flow = kind.orElse("FLOW").equals("FLOW");
        boolean advanced = Set.of("SFR", "LAK", "MAW", "UZF").contains(source.type());
        if (!flow && !(advanced && boundary.isPresent() && kind.orElseThrow().matches("[A-Z][A-Z-]*"))) {
            throw entry.error(
                    "kind",
                    "the kind is " + InputLine.quoted(entry.text("kind").orElse(""))
                            + ", and a package gives a flow. For a head, leave out the package. SFR, LAK, MAW and UZF also take mf6's observation types, with a boundname.");
        }
        if (boundary.isPresent()) {
            requireBoundary(entry, source, boundary.get(), advanced);
            return new Probe.Named(source.name(), flow ? source.type() : kind.orElseThrow(), boundary.get());
        }
        if (entry.number("x").isEmpty()
                && entry.number("y").isEmpty()
                && entry.number("layer").isEmpty()) {
            return new Probe.PackageFlow(source.name());
        }
        if (StressRow.ownValues(source).isEmpty()) {
            throw entry.error(
                    "x",
                    source.name()
                            + " has no list of cells to place a flow in. Leave out x, y and layer for its whole flow"
                            + (advanced ? ", or give a boundname." : "."));
        }
        return new Probe.CellFlow(source.name(), cell(entry, cellsOf(source)::get, source.name()));
    }

    private void requireBoundary(Entry entry, ModelPackage source, String name, boolean numbered) {
        if (numbered && name.matches("[1-9]\\d{0,8}")) {
            return;
        }
        Set<String> known = words.computeIfAbsent(
                source.name(),
                unused -> source.file().option("BOUNDNAMES").isEmpty()
                        ? Set.of()
                        : boundaryNames(source)
                                .filter(word -> FortranNumber.parse(word).isEmpty())
                                .map(word -> word.toUpperCase(Locale.ROOT))
                                .collect(Collectors.toCollection(TreeSet::new)));
        if (!known.contains(name)) {
            throw entry.error(
                    "boundname",
                    source.name() + " has no boundary called " + InputLine.quoted(name) + ". "
                            + (known.isEmpty()
                                    ? "Give it BOUNDNAMES that are not numbers, or leave this out."
                                    : Names.advice(
                                            name, known.stream().limit(30).toList())));
        }
    }

    /** A name ends its row, after the values, any of which may be a time series' name. */
    private Stream<String> boundaryNames(ModelPackage source) {
        int aux = source.file().auxiliaries().size();
        OptionalInt own = StressRow.ownValues(source);
        if (own.isEmpty()) {
            // The program refuses a name that one of these packages does not have.
            return source.file().lines("PACKAGEDATA").stream().flatMap(line -> line.words().stream());
        }
        return source.file().periods().values().stream()
                .flatMap(period -> model.rows(source, period).stream())
                .map(row -> row.line().upper(row.firstValue() + own.getAsInt() + aux))
                .filter(name -> !name.isEmpty());
    }

    private BitSet cellsOf(ModelPackage source) {
        return cells.computeIfAbsent(source.name(), unused -> {
            BitSet own = new BitSet();
            source.file()
                    .periods()
                    .values()
                    .forEach(period -> model.rows(source, period).forEach(row -> own.set(row.cell())));
            return own;
        });
    }

    /** Of the cells that share an edge, the first that is active and belongs to the {@code owner}. */
    private int cell(Entry entry, IntPredicate owned, String owner) {
        CellGrid grid = model.grid();
        double x = coordinate(entry, "x");
        double y = coordinate(entry, "y");
        double layer = entry.number("layer").orElse(grid.layers() == 1 ? 1 : Double.NaN);
        if (!(layer >= 1 && layer <= grid.layers() && layer == Math.rint(layer))) {
            throw entry.error(
                    "layer",
                    (Double.isNaN(layer) ? "there is no layer" : "the layer is " + Numbers.plain(layer))
                            + ". Give one from 1 to " + grid.layers() + ".");
        }
        String point = "(" + Numbers.atMost(x, 10) + ", " + Numbers.atMost(y, 10) + ")";
        int[] found = IntStream.of(columns.computeIfAbsent(List.of(x, y), unused -> grid.columnsAt(x, y)))
                .map(column -> ((int) layer - 1) * grid.columns() + column)
                .toArray();
        if (found.length == 0) {
            throw entry.error(
                    "x",
                    point + " lies outside the grid, which spans " + extent()
                            + " with its XORIGIN, YORIGIN and ANGROT. Use those coordinates.");
        }
        return IntStream.of(found)
                .filter(grid::active)
                .filter(owned)
                .findFirst()
                .orElseThrow(() -> entry.error(
                        "x",
                        point + " lies in " + grid.describe(found[0])
                                + (grid.active(found[0])
                                        ? ", where " + owner
                                                + " has no boundary. For its whole flow, leave out x, y and layer."
                                        : ", which IDOMAIN leaves out. Check the place and the layer.")));
    }

    private static double coordinate(Entry entry, String key) {
        return entry.number(key)
                .orElseThrow(() -> entry.error(
                        key, "there is no " + key + ". A head needs x and y on the map, and a flow needs a package."));
    }

    private String extent() {
        DoubleSummaryStatistics[] extent = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        IntStream.range(0, model.grid().columns())
                .mapToObj(model.grid()::mapOutline)
                .forEach(ring -> IntStream.range(0, ring.length).forEach(k -> extent[k % 2].accept(ring[k])));
        return "x from " + Numbers.atMost(extent[0].getMin(), 8) + " to " + Numbers.atMost(extent[0].getMax(), 8)
                + " and y from " + Numbers.atMost(extent[1].getMin(), 8) + " to "
                + Numbers.atMost(extent[1].getMax(), 8);
    }
}
