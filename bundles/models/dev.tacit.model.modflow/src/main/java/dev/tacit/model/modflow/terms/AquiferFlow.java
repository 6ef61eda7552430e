package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.network.BalanceTerm;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.network.SoftBottom;
import dev.tacit.sparse.TransferMatrix;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The flow between cells at one point. It is {@link LinkLaw#flow}, with what does not depend on the heads worked out once. */
final class AquiferFlow implements BalanceTerm {
    private final AquiferLinks aquifer;
    private final CellWetting wetting;
    private final LinkLaw law;
    private final int[] first;
    private final int[] second;
    /** Between full cells, with its derivatives by the scales of each. */
    private final double[] conductances;

    private final double[] byScaleA;
    private final double[] byScaleB;
    private final int[] offsets;
    private final int[] weightedCells;
    private final double[] saturations;
    private final FlowBarriers.@Nullable Barrier[] barriers;
    private Map<Integer, FlowBarriers.Barrier> placed = Map.of();

    private double softness;

    AquiferFlow(AquiferLinks aquifer, double[] scales) {
        this.aquifer = aquifer;
        wetting = aquifer.wetting;
        law = new LinkLaw(wetting, aquifer.options, scales);
        first = aquifer.first;
        second = aquifer.second;
        conductances = new double[first.length];
        byScaleA = new double[first.length];
        byScaleB = new double[first.length];
        offsets = aquifer.links.stream().mapToInt(CellLink::scales).toArray();
        barriers = new FlowBarriers.Barrier[first.length];
        saturations = new double[wetting.bottoms.length];
        Arrays.setAll(saturations, wetting::fixedSaturation);
        weightedCells = IntStream.range(0, wetting.newton ? saturations.length : 0)
                .filter(wetting::isConvertible)
                .toArray();
        IntStream.range(0, aquifer.weighted).forEach(e -> place(e, null));
    }

    @Override
    public void begin(int step, double[] before) {
        Map<Integer, FlowBarriers.Barrier> wanted = aquifer.barriers.at(step);
        if (!wanted.equals(placed)) {
            placed.keySet().forEach(e -> place(e, null));
            wanted.forEach(this::place);
            placed = wanted;
        }
    }

    @Override
    public void soften(double width) {
        softness = width;
    }

    private void place(int e, FlowBarriers.@Nullable Barrier barrier) {
        barriers[e] = barrier;
        law.conductance(aquifer.links.get(e), barrier, 1, 1);
        conductances[e] = law.value;
        byScaleA[e] = law.byScaleA;
        byScaleB[e] = law.byScaleB;
    }

    @Override
    public void addOutflows(double[] state, double[] outflows) {
        saturate(state);
        for (int e = 0; e < aquifer.constant; e++) {
            double flow = conductances[e] * (state[first[e]] - state[second[e]]);
            outflows[first[e]] += flow;
            outflows[second[e]] -= flow;
        }
        for (int e = aquifer.constant; e < aquifer.weighted; e++) {
            double drop = state[first[e]] - state[second[e]];
            double flow = conductances[e] * drop * saturations[upstream(e, drop)];
            outflows[first[e]] += flow;
            outflows[second[e]] -= flow;
        }
        for (int e = aquifer.weighted; e < first.length; e++) {
            evaluate(e, state);
            outflows[first[e]] += law.value;
            outflows[second[e]] -= law.value;
        }
    }

    @Override
    public void addSlopes(double[] state, TransferMatrix jacobian) {
        System.arraycopy(conductances, 0, jacobian.forward(), 0, aquifer.constant);
        System.arraycopy(conductances, 0, jacobian.backward(), 0, aquifer.constant);
        saturate(state);
        for (int e = aquifer.constant; e < aquifer.weighted; e++) {
            double drop = state[first[e]] - state[second[e]];
            int upstream = upstream(e, drop);
            double rise = wetting.convertible[upstream] ? slope(upstream, state[upstream]) * drop : 0;
            jacobian.forward()[e] = conductances[e] * (saturations[upstream] + (drop > 0 ? rise : 0));
            jacobian.backward()[e] = conductances[e] * (saturations[upstream] - (drop > 0 ? 0 : rise));
        }
        for (int e = aquifer.weighted; e < first.length; e++) {
            evaluate(e, state);
            jacobian.forward()[e] = softness == 0 ? law.byA : law.lagged;
            jacobian.backward()[e] = softness == 0 || law.byB == 0 ? -law.byB : law.lagged;
        }
    }

    @Override
    public void addScaleSlopes(double[] state, ScaleSlopes slopes) {
        saturate(state);
        for (int e = 0; e < aquifer.weighted; e++) {
            if (offsets[e] != ScaleTable.UNSCALED) {
                double drive = drive(e, state);
                slopes.add(first[e], second[e], offsets[e] + first[e], byScaleA[e] * drive);
                slopes.add(first[e], second[e], offsets[e] + second[e], byScaleB[e] * drive);
            }
        }
        for (int e = aquifer.weighted; e < first.length; e++) {
            if (offsets[e] != ScaleTable.UNSCALED) {
                evaluate(e, state);
                slopes.add(first[e], second[e], offsets[e] + first[e], law.byScaleA);
                slopes.add(first[e], second[e], offsets[e] + second[e], law.byScaleB);
            }
        }
        placed.forEach((e, barrier) -> {
            evaluate(e, state);
            slopes.add(first[e], second[e], barrier.scale(), law.byBarrier);
        });
    }

    /** The flow for each unit of the conductance between full cells. */
    private double drive(int e, double[] state) {
        double drop = state[first[e]] - state[second[e]];
        return e < aquifer.constant ? drop : drop * saturations[upstream(e, drop)];
    }

    /** By the sign's bit, as no branch could be predicted. Where nothing flows, the second cell. */
    private int upstream(int e, double drop) {
        return second[e] + ((first[e] - second[e]) & (int) (Double.doubleToRawLongBits(0 - drop) >> 63));
    }

    private void saturate(double[] state) {
        for (int node : weightedCells) {
            saturations[node] = softness == 0
                    ? wetting.saturation(node, state[node])
                    : Math.min(1, SoftBottom.filled(wetting.level(node, state[node]), softness));
        }
    }

    private double slope(int node, double head) {
        if (softness == 0) {
            return wetting.slope(node, head);
        }
        return saturations[node] == 1
                ? 0
                : SoftBottom.slope(wetting.level(node, head), softness) / wetting.thicknesses[node];
    }

    private void evaluate(int e, double[] state) {
        law.flow(aquifer.links.get(e), barriers[e], state[first[e]], state[second[e]]);
    }
}
