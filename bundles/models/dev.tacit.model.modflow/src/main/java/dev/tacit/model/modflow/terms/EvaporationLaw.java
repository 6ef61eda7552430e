package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.input.ModelPackage;
import dev.tacit.model.modflow.input.StressRow;
import dev.tacit.model.modflow.network.FlowNetwork;

/**
 * EVT: a surface, a rate and an extinction depth. Then, for the points between the segments, their shares of the depth and
 * their shares of the rate, and last the share at the surface if that is given.
 */
record EvaporationLaw(FlowNetwork network, int segments, boolean surfaceGiven) implements BoundaryLaw {
    static EvaporationLaw of(ModelPackage source, FlowNetwork network) {
        int own = StressRow.ownValues(source).orElse(3);
        return new EvaporationLaw(network, (own - 1) / 2, own % 2 == 0);
    }

    @Override
    public void exchange(double[][] values, int row, int node, double head, double scale, Exchange result) {
        double full = -values[1][row] * network.area(node);
        double depth = values[0][row] - head;
        double extinction = values[2][row];
        double upperShare = surfaceGiven ? values[1 + 2 * segments][row] : 1;
        if (depth <= 0 || depth >= extinction) {
            result.set(depth <= 0 ? full * upperShare : 0, 0);
            return;
        }
        double upper = 0;
        // With one segment, the program uses the share at the surface only above it.
        upperShare = segments == 1 ? 1 : upperShare;
        for (int k = 1; ; k++) {
            double lower = k == segments ? extinction : extinction * values[2 + k][row];
            double lowerShare = k == segments ? 0 : values[1 + segments + k][row];
            if (depth <= lower || k == segments) {
                double fall = (upperShare - lowerShare) / (lower - upper);
                result.set(full * (upperShare - fall * (depth - upper)), full * fall);
                return;
            }
            upper = lower;
            upperShare = lowerShare;
        }
    }
}
