package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.BalanceTerm;
import dev.tacit.model.modflow.network.FlowGauge;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.network.NativeRefusal;
import dev.tacit.model.modflow.network.PackageEquations;
import dev.tacit.model.modflow.network.ScaleTable;
import dev.tacit.model.modflow.request.FlowProperty;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.request.Probe;
import dev.tacit.model.modflow.stress.KnownWords;
import dev.tacit.model.modflow.stress.StepStresses;
import dev.tacit.sparse.TransferMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A package whose rows each exchange water with one cell, by a {@link BoundaryLaw}. */
public final class BoundaryFlows implements PackageEquations {
    /** The types that it reads. */
    public static final Set<String> TYPES = Set.of("WEL", "RCH", "RCHA", "EVT", "EVTA", "RIV", "GHB", "DRN");

    static final String OPTIONS = "AUXILIARY AUX AUXMULTNAME BOUNDNAMES TS6 ";

    private static final String AREAL = "READASARRAYS FIXED_CELL TAS6 ";

    private final FlowNetwork network;
    private final HeldHeads held;
    private final BoundaryLaw law;
    private final boolean ignoresHeads;
    private final List<StepStresses> steps;
    private final int offset;
    /** The cell on which a row in each cell acts. */
    private final int[] targets;

    /** {@code scaled} is the index of the value that scales and AUXMULTNAME act on. MOVER does nothing without MVR. */
    private record Kind(BoundaryLaw law, FlowProperty property, int scaled, String options) {}

    private interface RowAction {
        void of(int row, int node, int scale, BoundaryLaw.Exchange exchange);
    }

    public BoundaryFlows(
            FlowRequest request,
            FlowNetwork network,
            ScaleTable scales,
            CellWetting wetting,
            HeldHeads held,
            ModelPackage source) {
        this.network = network;
        this.held = held;
        Kind kind = kind(source, network, wetting);
        KnownWords.file(source.file(), OPTIONS + kind.options(), "DIMENSIONS PERIOD");
        KnownWords.keywords(source.file().lines("DIMENSIONS"), "MAXBOUND NSEG");
        law = kind.law();
        ignoresHeads = kind.property() == FlowProperty.RECHARGE;
        steps = StepStresses.read(request, network, source, kind.scaled());
        offset = scales.offset(source, kind.property());
        BoundaryLimits.check(request, network, wetting, source, steps);
        boolean falls = kind.options().startsWith(AREAL)
                && source.file().option("FIXED_CELL").isEmpty();
        targets = IntStream.range(0, network.cells())
                .map(node -> falls ? wetting.highestWet(network, node) : node)
                .toArray();
    }

    private static Kind kind(ModelPackage source, FlowNetwork network, CellWetting wetting) {
        return switch (source.type()) {
            case "WEL" ->
                new Kind(
                        new WellLaw(source.file(), wetting),
                        FlowProperty.RATE,
                        0,
                        "MOVER AUTO_FLOW_REDUCE AUTO_FLOW_REDUCE_CSV FLOW_REDUCTION_LENGTH");
            case "RCH", "RCHA" -> new Kind(BoundaryLaw.recharge(network), FlowProperty.RECHARGE, 0, AREAL);
            case "EVT", "EVTA" ->
                new Kind(
                        EvaporationLaw.of(source, network),
                        FlowProperty.RATE,
                        1,
                        AREAL + (source.hasArrays() ? "" : "SURF_RATE_SPECIFIED"));
            case "RIV" -> new Kind(BoundaryLaw.river(), FlowProperty.CONDUCTANCE, 1, "MOVER");
            case "GHB" -> new Kind(BoundaryLaw.generalHead(), FlowProperty.CONDUCTANCE, 1, "MOVER");
            case "DRN" ->
                new Kind(
                        new DrainLaw(StepStresses.auxiliary(source, "AUXDEPTHNAME"), wetting.newton),
                        FlowProperty.CONDUCTANCE,
                        1,
                        "MOVER AUXDEPTHNAME");
            default -> throw new NativeRefusal(source.line(), source.type());
        };
    }

    @Override
    public BalanceTerm at(double[] scales) {
        return new Exchanges(scales);
    }

    private final class Exchanges implements BalanceTerm {
        private final double[] scales;
        private int current;
        /** Where the law ignores the heads: the step's outflow by cell, once it has been asked for. */
        private final double[] fixed = new double[ignoresHeads ? network.cells() : 0];

        private boolean summed;

        Exchanges(double[] scales) {
            this.scales = scales;
        }

        @Override
        public void begin(int step, double[] before) {
            summed = false;
            current = step;
        }

        @Override
        public void addOutflows(double[] state, double[] outflows) {
            if (!ignoresHeads) {
                subtractInflows(state, outflows);
                return;
            }
            if (!summed) {
                Arrays.fill(fixed, 0);
                subtractInflows(state, fixed);
                summed = true;
            }
            for (int node = 0; node < fixed.length; node++) {
                outflows[node] += fixed[node];
            }
        }

        private void subtractInflows(double[] state, double[] outflows) {
            eachRow(
                    current,
                    scales,
                    state,
                    (row, node, scale, exchange) -> outflows[node] -= scales[scale] * exchange.flow);
        }

        @Override
        public void addSlopes(double[] state, TransferMatrix jacobian) {
            if (!ignoresHeads) {
                eachRow(
                        current,
                        scales,
                        state,
                        (row, node, scale, exchange) -> jacobian.leak()[node] -= scales[scale] * exchange.slope);
            }
        }

        @Override
        public void addScaleSlopes(double[] state, ScaleSlopes slopes) {
            if (offset != ScaleTable.UNSCALED) {
                eachRow(
                        current,
                        scales,
                        state,
                        (row, node, scale, exchange) -> slopes.add(node, FlowNetwork.OUTSIDE, scale, -exchange.flow));
            }
        }
    }

    @Override
    public FlowGauge gauge(Probe probe) {
        // The program counts such a flow in the dry cell in some periods, and in the wet one in others.
        if (probe instanceof Probe.CellFlow flow
                && IntStream.range(0, targets.length)
                        .anyMatch(node -> targets[node] != node
                                && (network.cell(node) == flow.cell() || network.cell(targets[node]) == flow.cell()))) {
            throw new NativeRefusal("a flow that passes down from a dry cell, as in "
                    + network.grid().describe(flow.cell()));
        }
        return (step, scales, state, slopes) -> {
            double[] sum = {0};
            eachRow(step, scales, state, (row, node, scale, exchange) -> {
                if (steps.get(step).counts(row, probe, network)) {
                    sum[0] += scales[scale] * exchange.flow;
                    slopes.byState(node, scales[scale] * exchange.slope);
                    slopes.byScale(scale, exchange.flow);
                }
            });
            return sum[0];
        };
    }

    private void eachRow(int step, double[] scales, double[] state, RowAction action) {
        StepStresses rows = steps.get(step);
        int[] given = rows.nodes();
        boolean[] without = held.at(step);
        BoundaryLaw.Exchange exchange = new BoundaryLaw.Exchange();
        for (int row = 0; row < given.length; row++) {
            int node = targets[given[row]];
            if (!without[node]) {
                law.exchange(rows.values(), row, node, state[node], scales[offset + given[row]], exchange);
                action.of(row, node, offset + given[row], exchange);
            }
        }
    }
}
