package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.CellGrid;
import dev.tacit.model.modflow.input.InputBlock;
import dev.tacit.model.modflow.input.InputLine;
import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.TimeSteps;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.request.FlowProperty;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.stress.KnownWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** HFB: the barriers on the links between cells, in each step. */
final class FlowBarriers {
    private final List<Map<Integer, Barrier>> steps = new ArrayList<>();

    /** {@code scale} is the index of the scale that multiplies the characteristic. */
    record Barrier(double characteristic, int scale) {}

    FlowBarriers(FlowRequest request, FlowNetwork network, ScaleTable scales, List<CellLink> links) {
        TimeSteps time = request.simulation().time();
        Optional<ModelPackage> source = request.model().find("HFB");
        source.ifPresent(one -> KnownWords.file(one.file(), "", "DIMENSIONS PERIOD"));
        Map<Integer, InputBlock> blocks = source.<Map<Integer, InputBlock>>map(
                        one -> one.file().periods())
                .orElse(Map.of());
        Map<List<Integer>, Integer> between = new HashMap<>();
        for (int e = 0; e < links.size() && source.isPresent(); e++) {
            if (!links.get(e).vertical()) {
                between.put(List.of(links.get(e).a(), links.get(e).b()), e);
            }
        }
        Map<Integer, Barrier> current = Map.of();
        for (int period = 0; period < time.periods(); period++) {
            InputBlock block = blocks.get(period);
            if (block != null) {
                current = read(block, network, scales.offset(source.orElseThrow(), FlowProperty.CONDUCTANCE), between);
            }
            steps.addAll(Collections.nCopies(time.firstStep(period + 1) - time.firstStep(period), current));
        }
    }

    /** By link. */
    Map<Integer, Barrier> at(int step) {
        return steps.get(step);
    }

    private static Map<Integer, Barrier> read(
            InputBlock block, FlowNetwork network, int scales, Map<List<Integer>, Integer> between) {
        Map<Integer, Barrier> barriers = new TreeMap<>();
        CellGrid grid = network.grid();
        for (InputLine line : block.lines()) {
            int a = network.node(line, grid.cell(line, 0));
            int b = network.node(line, grid.cell(line, grid.idWords()));
            Integer link = between.get(List.of(Math.min(a, b), Math.max(a, b)));
            if (link == null) {
                throw new NativeRefusal(line, "a barrier that is not between two wet cells side by side");
            }
            if (barriers.put(link, new Barrier(line.number(2 * grid.idWords(), "HYDCHR"), scales + a)) != null) {
                throw new NativeRefusal(line, "two barriers on one face");
            }
        }
        return barriers;
    }
}
