package dev.tacit.model.modflow.stress;

import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.StressRow;
import dev.tacit.model.modflow.input.TimeSteps;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.Probe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The rows of a stress package in one step. Steps that do not differ share one.
 *
 * @param nodes each row's cell
 * @param names each row's boundary name in capitals, or ""
 * @param values by value and row: the package's own values, then the auxiliary ones. AUXMULTNAME has been applied
 */
public record StepStresses(int[] nodes, List<String> names, double[][] values) {
    static final StepStresses NONE = new StepStresses(new int[0], List.of(), new double[0][]);

    /**
     * Those of each step.
     *
     * @param multiplied the index of the value that AUXMULTNAME acts on
     */
    public static List<StepStresses> read(
            FlowRequest request, FlowNetwork network, ModelPackage source, int multiplied) {
        PackageSeries series = new PackageSeries(request.simulation(), network.grid(), source);
        Function<InputBlock, IntFunction<StepStresses>> reader = source.hasArrays()
                ? new StressArrays(request.model(), network, source, series)::period
                : new StressLists(request.model(), network, source, series)::period;
        TimeSteps time = request.simulation().time();
        NavigableMap<Integer, InputBlock> blocks = source.file().periods();
        int multiplier = auxiliary(source, "AUXMULTNAME");
        List<StepStresses> steps = new ArrayList<>();
        IntFunction<StepStresses> current = step -> NONE;
        StepStresses given = NONE;
        StepStresses used = NONE;
        for (int period = 0; period < time.periods(); period++) {
            InputBlock block = blocks.get(period);
            current = block == null ? current : reader.apply(block);
            for (int step = time.firstStep(period); step < time.firstStep(period + 1); step++) {
                StepStresses next = current.apply(step);
                if (!(Arrays.equals(next.nodes, given.nodes)
                        && next.names.equals(given.names)
                        && Arrays.deepEquals(next.values, given.values))) {
                    given = next;
                    used = multiplier < 0 ? next : next.times(multiplied, multiplier);
                }
                steps.add(used);
            }
        }
        return steps;
    }

    /** The index among the values of the auxiliary one that an option names, or -1 without the option. */
    public static int auxiliary(ModelPackage source, String option) {
        return source.file()
                .option(option)
                .map(line -> {
                    int index = source.file().auxiliaries().indexOf(line.upper(1));
                    if (index < 0) {
                        throw line.error(
                                InputLine.quoted(line.upper(1)) + " is not among the AUXILIARY names. Add it there.");
                    }
                    return index
                            + StressRow.ownValues(source)
                                    .orElseGet(() -> StressArrays.own(source).size());
                })
                .orElse(-1);
    }

    /** Whether a row counts in a probe of its package. */
    public boolean counts(int row, Probe probe, FlowNetwork network) {
        if (probe instanceof Probe.CellFlow flow) {
            return network.cell(nodes[row]) == flow.cell();
        }
        return !(probe instanceof Probe.Named named) || named.id().equals(names.get(row));
    }

    private StepStresses times(int multiplied, int multiplier) {
        double[][] scaled = values.clone();
        scaled[multiplied] = IntStream.range(0, nodes.length)
                .mapToDouble(row -> values[multiplied][row] * values[multiplier][row])
                .toArray();
        return new StepStresses(nodes, names, scaled);
    }
}
