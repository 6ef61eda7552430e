package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputFile;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.TimeSteps;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.stress.KnownWords;
import dev.tacit.model.modflow.stress.PackageSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads SFR: its reaches, an order in which each follows all that feed it, and the settings of each step. */
final class StreamInput {
    /** A reach's settings start with these, and go on with the value of each diversion. */
    static final List<String> SETTINGS =
            List.of("INFLOW", "RAINFALL", "EVAPORATION", "RUNOFF", "MANNING", "UPSTREAM_FRACTION", "STAGE", "STATUS");

    static final int INFLOW = 0;
    static final int RAINFALL = 1;
    static final int EVAPORATION = 2;
    static final int RUNOFF = 3;
    static final int MANNING = 4;
    static final int FRACTION = 5;
    static final int STAGE = 6;
    static final int STATUS = 7;

    /** The values of STATUS. A SIMPLE reach has its stage given. */
    static final List<String> STATUSES = List.of("ACTIVE", "SIMPLE", "INACTIVE");

    static final int SIMPLE = 1;
    static final int INACTIVE = 2;

    final List<StreamReach> reaches = new ArrayList<>();
    final int[] order;
    /** The constant in Manning's equation. */
    final double conversion;
    /** By step, reach and setting. */
    final List<double[][]> steps = new ArrayList<>();

    private final InputFile file;
    private final int count;
    private final PackageSeries series;
    private final List<List<IntToDoubleFunction>> settings = new ArrayList<>();

    StreamInput(FlowRequest request, FlowNetwork network, ModelPackage source) {
        file = source.file();
        KnownWords.file(
                file,
                "AUXILIARY AUX BOUNDNAMES TS6 MOVER PRINT_STAGE STAGE BUDGET BUDGETCSV PACKAGE_CONVERGENCE MAXIMUM_PICARD_ITERATIONS"
                        + " MAXIMUM_ITERATIONS MAXIMUM_DEPTH_CHANGE UNIT_CONVERSION LENGTH_CONVERSION TIME_CONVERSION",
                "DIMENSIONS PACKAGEDATA CONNECTIONDATA DIVERSIONS PERIOD");
        conversion = file.option("UNIT_CONVERSION", 1)
                * StrictMath.cbrt(file.option("LENGTH_CONVERSION", 1))
                * file.option("TIME_CONVERSION", 1);
        count = file.dimension("NREACHES", CellGrid.MAX_CELLS);
        series = new PackageSeries(request.simulation(), network.grid(), source);
        Map<Integer, List<InputLine>> data = byReach("PACKAGEDATA");
        Map<Integer, List<InputLine>> connections = byReach("CONNECTIONDATA");
        Map<Integer, List<InputLine>> diversions = byReach("DIVERSIONS");
        for (int reach = 0; reach < count; reach++) {
            List<InputLine> own = data.getOrDefault(reach, List.of());
            if (own.size() != 1) {
                throw file.require("PACKAGEDATA")
                        .begin()
                        .error("reach " + (reach + 1) + " has " + own.size() + " rows. Give it one.");
            }
            addReach(
                    network,
                    own.get(0),
                    connections.getOrDefault(reach, List.of()),
                    diversions.getOrDefault(reach, List.of()));
        }
        StreamLimits.layout(request, network, file, reaches);
        order = downhill();
        readSteps(request.simulation().time());
    }

    /** The share that a reach with these settings takes of the flow from upstream. */
    static double fraction(double[] settings) {
        return settings[STATUS] == INACTIVE ? 0 : settings[FRACTION];
    }

    private Map<Integer, List<InputLine>> byReach(String block) {
        return file.lines(block).stream().collect(Collectors.groupingBy(line -> reach(line, 0)));
    }

    private int reach(InputLine line, int word) {
        return line.integer(word, "the reach", 1, count) - 1;
    }

    private void addReach(FlowNetwork network, InputLine line, List<InputLine> connections, List<InputLine> diverted) {
        boolean none = line.upper(1).equals("NONE");
        int cell = none || line.upper(1).equals("0")
                ? FlowNetwork.OUTSIDE
                : network.node(network.grid().cell(line, 1));
        int at = none ? 2 : 1 + network.grid().idWords();
        double[] sizes = IntStream.range(0, 6)
                .mapToDouble(k -> line.number(at + k, "value " + (k + 1) + " after the cell"))
                .toArray();
        if (sizes[0] <= 0 || sizes[1] <= 0 || sizes[2] <= 0 || (cell >= 0 && (sizes[4] <= 0 || sizes[5] < 0))) {
            throw line.error("the reach's length, width, gradient and bed must be above 0. Correct them.");
        }
        List<StreamReach.Diversion> diversions = diverted.stream()
                .sorted(Comparator.comparingInt(row -> reach(row, 2)))
                .map(row -> new StreamReach.Diversion(
                        row.integer(1, "the diversion", 1, diverted.size()) - 1,
                        reach(row, 2),
                        Stream.of(StreamReach.Priority.values())
                                .filter(priority -> priority.name().equals(row.upper(3)))
                                .findFirst()
                                .orElseThrow(() ->
                                        new NativeRefusal(row, "the priority " + InputLine.quoted(row.upper(3))))))
                .toList();
        List<Integer> downstream = connections.stream()
                .flatMap(row -> IntStream.range(0, line.integer(at + 7, "NCON", 0, count))
                        .mapToObj(k -> -row.integer(k + 1, "a connection", -count, count) - 1))
                .filter(other -> other >= 0 && diversions.stream().noneMatch(diversion -> diversion.reach() == other))
                .toList();
        String name = file.option("BOUNDNAMES").isPresent()
                ? line.upper(at + 10 + file.auxiliaries().size())
                : "";
        reaches.add(new StreamReach(
                name, cell, sizes[0], sizes[1], sizes[2], sizes[3], sizes[4], sizes[5], downstream, diversions));
        List<IntToDoubleFunction> own =
                new ArrayList<>(Collections.nCopies(SETTINGS.size() + diversions.size(), step -> 0));
        own.set(MANNING, series.value(line, line.word(at + 6, "the roughness")));
        own.set(FRACTION, series.value(line, line.word(at + 8, "USTRF")));
        own.set(STAGE, step -> sizes[3]);
        settings.add(own);
    }

    private int[] downhill() {
        int[] feeders = new int[count];
        reaches.forEach(reach -> IntStream.of(reach.receivers()).forEach(other -> feeders[other]++));
        List<Integer> sorted = IntStream.range(0, count)
                .filter(reach -> feeders[reach] == 0)
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        for (int k = 0; k < sorted.size(); k++) {
            IntStream.of(reaches.get(sorted.get(k)).receivers())
                    .filter(other -> --feeders[other] == 0)
                    .forEach(sorted::add);
        }
        if (sorted.size() < count) {
            throw new NativeRefusal(file.require("CONNECTIONDATA").begin(), "streams that flow in a circle");
        }
        return sorted.stream().mapToInt(reach -> reach).toArray();
    }

    /** A setting holds until a later block changes it. */
    private void readSteps(TimeSteps time) {
        Map<Integer, InputBlock> blocks = file.periods();
        double[][] last = new double[count][];
        for (int period = 0; period < time.periods(); period++) {
            Stream.ofNullable(blocks.get(period))
                    .flatMap(block -> block.lines().stream())
                    .forEach(this::change);
            for (int step = time.firstStep(period); step < time.firstStep(period + 1); step++) {
                int now = step;
                for (int reach = 0; reach < count; reach++) {
                    double[] values = settings.get(reach).stream()
                            .mapToDouble(setting -> setting.applyAsDouble(now))
                            .toArray();
                    last[reach] = Arrays.equals(values, last[reach]) ? last[reach] : values;
                }
                steps.add(last.clone());
                StreamLimits.settings(file, reaches, last);
            }
        }
    }

    private void change(InputLine line) {
        List<IntToDoubleFunction> own = settings.get(reach(line, 0));
        String name = line.upper(1);
        if (name.equals("STATUS") && STATUSES.contains(line.upper(2))) {
            int status = STATUSES.indexOf(line.upper(2));
            own.set(STATUS, step -> status);
        } else if (SETTINGS.contains(name) && !name.equals("STATUS")) {
            own.set(SETTINGS.indexOf(name), series.value(line, line.word(2, "the value")));
        } else if (name.equals("DIVERSION")) {
            own.set(
                    SETTINGS.size() - 1 + line.integer(2, "the diversion", 1, own.size() - SETTINGS.size()),
                    series.value(line, line.word(3, "the value")));
        } else if (!name.equals("AUXILIARY")) {
            throw new NativeRefusal(
                    line, "SFR's " + InputLine.quoted(name.equals("STATUS") ? "STATUS " + line.upper(2) : name));
        }
    }
}
