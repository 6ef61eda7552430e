package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.FlowGauge;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.Probe;
import dev.tacit.model.modflow.stress.KnownWords;
import dev.tacit.model.modflow.stress.StepStresses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** All CHD packages. A held cell has no equation, and takes no part in any other package. */
public final class HeldHeads {
    private final FlowNetwork network;
    private final AquiferLinks aquifer;
    private final Map<String, List<StepStresses>> packages = new LinkedHashMap<>();
    private final List<boolean[]> held = new ArrayList<>();

    public HeldHeads(FlowRequest request, FlowNetwork network, AquiferLinks aquifer) {
        this.network = network;
        this.aquifer = aquifer;
        List<ModelPackage> sources = request.model().packages("CHD");
        for (ModelPackage source : sources) {
            KnownWords.file(source.file(), BoundaryFlows.OPTIONS, "DIMENSIONS PERIOD");
            List<StepStresses> steps = StepStresses.read(request, network, source, 0);
            BoundaryLimits.check(request, network, aquifer.wetting, source, steps);
            packages.put(source.name(), steps);
        }
        boolean[] dry = new boolean[network.nodes()];
        IntStream.range(0, network.cells()).forEach(node -> dry[node] = aquifer.wetting.startsDry(node));
        for (int step = 0; step < request.simulation().time().steps(); step++) {
            boolean[] now = dry.clone();
            for (ModelPackage source : sources) {
                mark(source, rows(source.name(), step), now);
            }
            held.add(step > 0 && Arrays.equals(now, at(step - 1)) ? at(step - 1) : now);
        }
    }

    /** By cell, whether it is held or has been dry from the start. Steps in a row that do not differ share the array. */
    public boolean[] at(int step) {
        return held.get(step);
    }

    public void impose(int step, double[] state) {
        for (List<StepStresses> steps : packages.values()) {
            StepStresses rows = steps.get(step);
            for (int row = 0; row < rows.nodes().length; row++) {
                state[rows.nodes()[row]] = rows.values()[0][row];
            }
        }
    }

    /** What the held cells give to their neighbours. As in the program's budget, a package's total leaves out other held cells. */
    public FlowGauge gauge(String name, Probe probe) {
        return (step, scales, state, slopes) -> {
            StepStresses rows = rows(name, step);
            int[] counted = new int[network.cells()];
            IntStream.range(0, rows.nodes().length)
                    .filter(row -> rows.counts(row, probe, network))
                    .forEach(row -> counted[rows.nodes()[row]] = 1);
            LinkLaw law = new LinkLaw(aquifer.wetting, aquifer.options, scales);
            double sum = 0;
            for (int e = 0; e < aquifer.first.length; e++) {
                int sign = counted[aquifer.first[e]] - counted[aquifer.second[e]];
                boolean inner = at(step)[aquifer.first[e]] && at(step)[aquifer.second[e]];
                if (sign != 0 && !(inner && probe instanceof Probe.PackageFlow)) {
                    CellLink link = aquifer.links.get(e);
                    FlowBarriers.Barrier barrier = aquifer.barriers.at(step).get(e);
                    law.flow(link, barrier, state[link.a()], state[link.b()]);
                    sum += sign * law.value;
                    slopes.byState(link.a(), sign * law.byA);
                    slopes.byState(link.b(), sign * law.byB);
                    slopes.byScale(link.scales() + link.a(), sign * law.byScaleA);
                    slopes.byScale(link.scales() + link.b(), sign * law.byScaleB);
                    slopes.byScale(barrier == null ? ScaleTable.UNSCALED : barrier.scale(), sign * law.byBarrier);
                }
            }
            return sum;
        };
    }

    private StepStresses rows(String name, int step) {
        return Objects.requireNonNull(packages.get(name)).get(step);
    }

    private void mark(ModelPackage source, StepStresses rows, boolean[] now) {
        CellWetting wetting = aquifer.wetting;
        for (int row = 0; row < rows.nodes().length; row++) {
            int node = rows.nodes()[row];
            if (wetting.startsDry(node) || (wetting.canDry(node) && rows.values()[0][row] <= wetting.bottoms[node])) {
                throw new NativeRefusal(
                        source.line(), "a constant head in a dry cell, as in " + network.describe(node));
            }
            if (now[node]) {
                throw source.file().error(network.describe(node) + " has two constant heads. Remove one.");
            }
            now[node] = true;
        }
    }
}
