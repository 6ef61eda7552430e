package dev.tacit.model.modflow.terms;

import dev.tacit.model.modflow.network.FlowNetwork;

/** How a row of a stress package turns its cell's head into a flow, which is proportional to the row's scale. */
interface BoundaryLaw {
    /** The flow into the aquifer for a scale of 1, and its derivative by the head. */
    final class Exchange {
        double flow;
        double slope;

        void set(double newFlow, double newSlope) {
            flow = newFlow;
            slope = newSlope;
        }
    }

    /** {@code values} is by value and row. Only the sign of the scale may matter. */
    void exchange(double[][] values, int row, int node, double head, double scale, Exchange result);

    /** RCH: a rate for each unit of area. */
    static BoundaryLaw recharge(FlowNetwork network) {
        return (values, row, node, head, scale, result) -> result.set(values[0][row] * network.area(node), 0);
    }

    /** GHB: a head and a conductance. */
    static BoundaryLaw generalHead() {
        return (values, row, node, head, scale, result) ->
                result.set(values[1][row] * (values[0][row] - head), -values[1][row]);
    }

    /** RIV: a stage, a conductance, and a bottom below which the head draws no more. */
    static BoundaryLaw river() {
        return (values, row, node, head, scale, result) -> result.set(
                values[1][row] * (values[0][row] - Math.max(head, values[2][row])),
                head > values[2][row] ? -values[1][row] : 0);
    }
}
