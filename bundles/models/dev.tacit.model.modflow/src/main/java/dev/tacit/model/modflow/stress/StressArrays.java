package dev.tacit.model.modflow.stress;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.FlowModel;
import dev.tacit.model.modflow.input.InputArray;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the PERIOD blocks of RCH or EVT with READASARRAYS, in their order. An array that a block leaves out carries on. */
final class StressArrays {
    private final FlowModel model;
    private final FlowNetwork network;
    private final ModelPackage source;
    private final PackageSeries series;
    private final Map<String, InputArray> current = new HashMap<>();

    StressArrays(FlowModel model, FlowNetwork network, ModelPackage source, PackageSeries series) {
        this.model = model;
        this.network = network;
        this.source = source;
        this.series = series;
    }

    /** In the order of a list's values. */
    static List<String> own(ModelPackage source) {
        return source.type().startsWith("RCH") ? List.of("RECHARGE") : List.of("SURFACE", "RATE", "DEPTH");
    }

    /** A row for each column whose cell IDOMAIN keeps. The others' rates are lost, as they are in the program. */
    IntFunction<StepStresses> period(InputBlock block) {
        String layerName = "I" + source.type().substring(0, 3);
        List<String> names = Stream.concat(own(source).stream(), source.file().auxiliaries().stream())
                .toList();
        Map<String, InputArray> given =
                KnownWords.arrays(model.periodArrays(block), layerName + " " + String.join(" ", names));
        for (String name : names) {
            InputArray earlier = current.get(name);
            boolean counts = own(source).contains(name)
                    || source.file()
                            .option("AUXMULTNAME")
                            .filter(line -> line.upper(1).equals(name))
                            .isPresent();
            if (counts
                    && !given.containsKey(name)
                    && (earlier == null || earlier.series().isPresent())) {
                throw new NativeRefusal(
                        block.begin(), "a period without " + name + ", unless an earlier one gave it as numbers");
            }
        }
        current.putAll(given);
        int[] cells = cells(current.get(layerName));
        int[] nodes = IntStream.of(cells).map(network::node).toArray();
        List<String> unnamed = Collections.nCopies(cells.length, "");
        List<Optional<InputArray>> arrays = names.stream()
                .map(name -> Optional.ofNullable(current.get(name)))
                .toList();
        int columns = network.grid().columns();
        return step -> new StepStresses(
                nodes,
                unnamed,
                arrays.stream()
                        .map(array -> array.map(one -> series.values(one, step)).orElseGet(() -> new double[columns]))
                        .map(values -> IntStream.of(cells)
                                .mapToDouble(cell -> values[cell % columns])
                                .toArray())
                        .toArray(double[][]::new));
    }

    private int[] cells(@Nullable InputArray layers) {
        CellGrid grid = network.grid();
        if (layers != null
                && (layers.series().isPresent()
                        || DoubleStream.of(layers.values()).anyMatch(layer -> layer < 1 || layer > grid.layers()))) {
            throw layers.line().error("this array has a layer that the grid has not. Use 1 to " + grid.layers() + ".");
        }
        return IntStream.range(0, grid.columns())
                .map(column -> column + (layers == null ? 0 : (int) layers.values()[column] - 1) * grid.columns())
                .filter(grid::active)
                .toArray();
    }
}
