package dev.tacit.model.darcy;

/**
 * One output of the model: a reading or a forecast.
 *
 * @param experiment its name, or "" for the aquifer as it always is
 * @param boundary for a flow, the name of the boundary or river
 */
record OutputQuantity(Kind kind, double x, double y, String experiment, String boundary) {
    enum Kind {
        HEAD,
        DRAWDOWN,
        LNK,
        FLOW
    }
}
