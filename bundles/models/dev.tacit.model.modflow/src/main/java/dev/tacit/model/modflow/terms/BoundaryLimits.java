package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.model.modflow.stress.StepStresses;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The limits that the program sets on a stress package's values. Most are off with the simulation's NOCHECK. */
final class BoundaryLimits {
    private BoundaryLimits() {}

    static void check(
            FlowRequest request,
            FlowNetwork network,
            CellWetting wetting,
            ModelPackage source,
            List<StepStresses> steps) {
        boolean checked = request.simulation().file().option("NOCHECK").isEmpty();
        boolean conducts = Set.of("RIV", "GHB", "DRN").contains(source.type());
        int depth = StepStresses.auxiliary(source, "AUXDEPTHNAME");
        int segments =
                source.type().equals("EVT") ? EvaporationLaw.of(source, network).segments() : 1;
        for (int step = 0; step < steps.size(); step++) {
            StepStresses rows = steps.get(step);
            double[][] values = rows.values();
            int count = step > 0 && rows.equals(steps.get(step - 1)) ? 0 : rows.nodes().length;
            for (int row = 0; row < count; row++) {
                int node = rows.nodes()[row];
                double bottom = wetting.convertible[node] ? wetting.bottoms[node] : Double.NEGATIVE_INFINITY;
                String fault = conducts && values[1][row] < 0
                        ? "the conductance is negative"
                        : !rises(values, row, segments)
                                ? "PXDP does not rise from 0 to 1"
                                : checked ? elevations(source.type(), values, row, depth, bottom) : "";
                if (!fault.isEmpty()) {
                    throw source.file()
                            .error(fault + " in " + network.describe(node) + ", in period "
                                    + (request.simulation().time().period(step) + 1)
                                    + ". mf6 refuses that too, so correct it.");
                }
            }
        }
    }

    /** The fault, or "". */
    private static String elevations(String type, double[][] values, int row, int depth, double bottom) {
        if (type.equals("RIV") && values[0][row] < values[2][row]) {
            return "the stage is below the river's bottom";
        }
        double lowest = switch (type) {
            case "CHD", "GHB" -> values[0][row];
            case "RIV" -> values[2][row];
            case "DRN" -> values[0][row] + (depth < 0 ? 0 : Math.min(0, values[depth][row]));
            default -> bottom;
        };
        return lowest < bottom ? "the boundary is below the convertible cell's bottom" : "";
    }

    private static boolean rises(double[][] values, int row, int segments) {
        return IntStream.range(3, 2 + segments)
                .allMatch(k ->
                        values[k][row] > 0 && values[k][row] < 1 && (k == 3 || values[k][row] >= values[k - 1][row]));
    }
}
