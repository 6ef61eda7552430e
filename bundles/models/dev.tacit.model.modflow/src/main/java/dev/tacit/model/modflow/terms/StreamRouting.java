package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.InputLine;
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
import dev.tacit.sparse.TransferMatrix;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * SFR. Each reach is a node, whose unknown is its inflow from the reaches upstream. A cell's head changes what its reach
 * passes on, so it is linked to the reaches that receive that, and Newton's method sees the whole stream.
 */
public final class StreamRouting implements PackageEquations {
    private static final Set<String> READINGS =
            Set.of("SFR", "STAGE", "DEPTH", "INFLOW", "UPSTREAM-FLOW", "OUTFLOW", "DOWNSTREAM-FLOW", "EXT-OUTFLOW");

    private final StreamInput input;
    private final HeldHeads held;
    private final int offset;
    private final int firstNode;
    /** By reach: the node of its cell, or of the highest wet one below that, if it has any. */
    private final int[] cells;

    private final int[][] receivers;
    /** By reach: its links to each receiver, then those from its cell to each receiver, then that to its cell. */
    private final int[] firstLinks;

    public StreamRouting(
            FlowRequest request,
            FlowNetwork network,
            ScaleTable scales,
            CellWetting wetting,
            HeldHeads held,
            ModelPackage source) {
        this.held = held;
        input = new StreamInput(request, network, source);
        offset = scales.offset(source, FlowProperty.CONDUCTANCE);
        firstNode = network.nodes();
        cells = input.reaches.stream()
                .mapToInt(reach -> reach.cell() < 0 ? FlowNetwork.OUTSIDE : wetting.highestWet(network, reach.cell()))
                .map(cell -> cell < 0 || wetting.startsDry(cell) ? FlowNetwork.OUTSIDE : cell)
                .toArray();
        receivers = input.reaches.stream().map(StreamReach::receivers).toArray(int[][]::new);
        firstLinks = new int[cells.length];
        for (int reach = 0, beside = 0; reach < cells.length; reach++) {
            beside = cells[reach] < 0 ? beside : cells[reach];
            int node = network.addNode(beside);
            int cell = cells[reach];
            firstLinks[reach] = network.links();
            IntStream.of(receivers[reach]).forEach(other -> network.addLink(node, firstNode + other));
            if (cell >= 0) {
                IntStream.of(receivers[reach]).forEach(other -> network.addLink(cell, firstNode + other));
                network.addLink(node, cell);
            }
        }
    }

    @Override
    public BalanceTerm at(double[] scales) {
        return new Routing(scales);
    }

    @Override
    public FlowGauge gauge(Probe probe) {
        String type = probe instanceof Probe.Named named ? named.type() : "SFR";
        int[] counted = IntStream.range(0, cells.length)
                .filter(reach -> !(probe instanceof Probe.Named named)
                        || named.id().equals(input.reaches.get(reach).name())
                        || named.id().equals(String.valueOf(reach + 1)))
                .toArray();
        if (!READINGS.contains(type)
                || counted.length == 0
                || (counted.length > 1 && (type.equals("STAGE") || type.equals("DEPTH")))) {
            throw new NativeRefusal(
                    "a reading of SFR's " + InputLine.quoted(type) + " on " + counted.length + " reaches");
        }
        if (type.equals("STAGE")
                && input.steps.stream()
                        .anyMatch(settings -> settings[counted[0]][StreamInput.STATUS] == StreamInput.INACTIVE)) {
            throw new NativeRefusal(
                    "the stage of a reach that is at times INACTIVE, as reach " + (counted[0] + 1) + " is");
        }
        return (step, scales, state, slopes) -> {
            Routing routing = new Routing(scales);
            routing.begin(step, state);
            return IntStream.of(counted)
                    .mapToDouble(reach -> routing.read(type, reach, state, slopes))
                    .sum();
        };
    }

    private int scaleOf(int reach) {
        return offset + input.reaches.get(reach).cell();
    }

    private final class Routing implements BalanceTerm {
        private final double[] scales;
        private final ReachLaw law = new ReachLaw();
        /** For the reach in hand: what each receiver gets, and the derivative of that by the reach's outflow. */
        private final double[] given = new double
                [Stream.of(receivers).mapToInt(own -> own.length).max().orElse(0)];

        private final double[] shares = new double[given.length];
        /** The same for what leaves the model. */
        private double lost;

        private double lostShare;
        private int step;

        Routing(double[] scales) {
            this.scales = scales;
        }

        @Override
        public void begin(int newStep, double[] before) {
            step = newStep;
        }

        @Override
        public void addOutflows(double[] state, double[] outflows) {
            Arrays.fill(state, firstNode, firstNode + cells.length, 0);
            for (int reach : input.order) {
                solve(reach, state);
                for (int k = 0; k < receivers[reach].length; k++) {
                    state[firstNode + receivers[reach][k]] += given[k];
                }
                if (cells[reach] >= 0) {
                    outflows[cells[reach]] -= law.leakage.value;
                }
            }
        }

        @Override
        public void addSlopes(double[] state, TransferMatrix jacobian) {
            for (int reach = 0; reach < cells.length; reach++) {
                solve(reach, state);
                int count = receivers[reach].length;
                for (int k = 0; k < count; k++) {
                    jacobian.forward()[firstLinks[reach] + k] = shares[k] * law.outflow.byInflow;
                }
                jacobian.leak()[firstNode + reach] =
                        Math.max(0, 1 - law.leakage.byInflow - (1 - lostShare) * law.outflow.byInflow);
                if (cells[reach] >= 0) {
                    for (int k = 0; k < count; k++) {
                        jacobian.forward()[firstLinks[reach] + count + k] = shares[k] * law.outflow.byHead;
                    }
                    jacobian.forward()[firstLinks[reach] + 2 * count] = law.leakage.byInflow;
                    jacobian.leak()[cells[reach]] += lostShare * law.outflow.byHead;
                }
            }
        }

        @Override
        public void addScaleSlopes(double[] state, ScaleSlopes slopes) {
            for (int reach = 0; reach < cells.length && offset != ScaleTable.UNSCALED; reach++) {
                int cell = cells[reach];
                if (cell >= 0) {
                    solve(reach, state);
                    for (int k = 0; k < receivers[reach].length; k++) {
                        slopes.add(
                                cell, firstNode + receivers[reach][k], scaleOf(reach), shares[k] * law.outflow.byScale);
                    }
                    slopes.add(cell, FlowNetwork.OUTSIDE, scaleOf(reach), lostShare * law.outflow.byScale);
                }
            }
        }

        /** With the program's signs, in which what leaves a reach downstream is negative. */
        double read(String type, int reach, double[] state, FlowGauge.ReadingSlopes slopes) {
            solve(reach, state);
            return switch (type) {
                case "SFR" -> report(law.leakage, 1, reach, slopes);
                case "STAGE" -> input.reaches.get(reach).top() + report(law.depth, 1, reach, slopes);
                case "DEPTH" -> report(law.depth, 1, reach, slopes);
                case "DOWNSTREAM-FLOW" -> report(law.outflow, -1, reach, slopes);
                case "OUTFLOW" -> report(law.outflow, feeds(reach) ? -1 : 0, reach, slopes);
                case "EXT-OUTFLOW" -> {
                    report(law.outflow, -lostShare, reach, slopes);
                    yield -lost;
                }
                default -> {
                    slopes.byState(firstNode + reach, 1);
                    yield state[firstNode + reach];
                }
            };
        }

        private boolean feeds(int reach) {
            return IntStream.of(receivers[reach])
                    .anyMatch(other -> input.steps.get(step)[other][StreamInput.STATUS] != StreamInput.INACTIVE);
        }

        private double report(ReachLaw.Quantity quantity, double times, int reach, FlowGauge.ReadingSlopes slopes) {
            slopes.byState(firstNode + reach, times * quantity.byInflow);
            if (cells[reach] >= 0) {
                slopes.byState(cells[reach], times * quantity.byHead);
                slopes.byScale(scaleOf(reach), times * quantity.byScale);
            }
            return times * quantity.value;
        }

        /** The diversions take their parts in turn, and the reaches downstream share the rest by their fractions. */
        private void solve(int index, double[] state) {
            StreamReach reach = input.reaches.get(index);
            double[][] settings = input.steps.get(step);
            int cell = cells[index];
            law.solve(
                    reach,
                    settings[index],
                    input.conversion,
                    state[firstNode + index],
                    cell < 0 ? 0 : state[cell],
                    cell < 0 || held.at(step)[cell] ? 0 : scales[scaleOf(index)]);
            lost = law.outflow.value;
            lostShare = 1;
            int diverted = reach.diversions().size();
            for (int k = 0; k < diverted; k++) {
                double value = settings[index][
                        StreamInput.SETTINGS.size() + reach.diversions().get(k).number()];
                given[k] = reach.diversions().get(k).taken(lost, value);
                shares[k] = lostShare * reach.diversions().get(k).slope(lost, value);
                lost -= given[k];
                lostShare -= shares[k];
            }
            double total = 0;
            for (int k = diverted; k < receivers[index].length; k++) {
                total += StreamInput.fraction(settings[receivers[index][k]]);
            }
            for (int k = diverted; k < receivers[index].length; k++) {
                double fraction = total > 0 ? StreamInput.fraction(settings[receivers[index][k]]) / total : 0;
                given[k] = fraction * lost;
                shares[k] = fraction * lostShare;
            }
            if (total > 0) {
                lost = 0;
                lostShare = 0;
            }
        }
    }
}
