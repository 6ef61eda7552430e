package dev.tacit.model.modflow.terms;

/**
 * Solves one reach for its depth d. Manning's flow M d^(5/3) is the mean of those at its two ends. The leakage
 * is C (stage - head), but no more than the supply. One thread uses it, and reads the results from its fields.
 */
final class ReachLaw {
    /** A result, with its derivatives by the inflow from upstream, by the cell's head and by the bed's scale. */
    static final class Quantity {
        double value;
        double byInflow;
        double byHead;
        double byScale;

        private void set(double newValue, double inflow, double head, double scale) {
            value = newValue;
            byInflow = inflow;
            byHead = head;
            byScale = scale;
        }
    }

    final Quantity depth = new Quantity();
    /** Into the aquifer. */
    final Quantity leakage = new Quantity();

    final Quantity outflow = new Quantity();

    /** {@code scale} is 0 where the reach touches no cell, or one that is dry or held. */
    void solve(StreamReach reach, double[] settings, double conversion, double inflow, double head, double scale) {
        if (settings[StreamInput.STATUS] == StreamInput.INACTIVE) {
            depth.set(0, 0, 0, 0);
            leakage.set(0, 0, 0, 0);
            outflow.set(0, 0, 0, 0);
            return;
        }
        double area = reach.length() * reach.width();
        boolean simple = settings[StreamInput.STATUS] == StreamInput.SIMPLE;
        double given = Math.max(0, settings[StreamInput.STAGE] - reach.top());
        double evaporation = simple && given == 0 ? 0 : area * settings[StreamInput.EVAPORATION];
        double entering = inflow + settings[StreamInput.INFLOW];
        double offered = entering + settings[StreamInput.RUNOFF] + area * settings[StreamInput.RAINFALL] - evaporation;
        double supply = Math.max(0, offered);
        double passed = offered >= 0 ? 1 : 0;
        double manning = conversion * reach.width() * Math.sqrt(reach.gradient()) / settings[StreamInput.MANNING];
        double bed = scale == 0 || (simple && given == 0) ? 0 : area * reach.bedConductivity() / reach.bedThickness();
        double conductance = bed * scale;
        double bedBottom = reach.top() - reach.bedThickness();
        double fall = reach.top() - Math.max(head, bedBottom);
        double felt = head > bedBottom ? conductance : 0;
        if (simple && conductance * (given + fall) > supply) {
            // The program empties the reach, so nothing evaporates.
            depth.set(0, 0, 0, 0);
            leakage.set(Math.max(0, offered + evaporation), offered + evaporation >= 0 ? 1 : 0, 0, 0);
            outflow.set(0, 0, 0, 0);
            return;
        }
        double root =
                simple ? 0 : cubeRootOfDepth(manning, conductance / 2, (entering + supply - conductance * fall) / 2);
        double d = root * root * root;
        if (simple) {
            depth.set(given, 0, 0, 0);
            leakage.set(conductance * (given + fall), 0, -felt, bed * (given + fall));
        } else if (conductance > 0 && conductance * (d + fall) >= supply) {
            d = supply == 0 && fall >= 0 ? 0 : StrictMath.pow(Math.max(0, entering) / 2 / manning, 0.6);
            depth.set(d, entering > 0 ? 0.6 * d / entering : 0, 0, 0);
            leakage.set(supply, passed, 0, 0);
        } else {
            double steepness = 5 * manning * root * root / 3 + conductance / 2;
            double rise = steepness > 0 ? 1 / steepness : 0;
            depth.set(d, (1 + passed) * rise / 2, felt * rise / 2, -bed * (d + fall) * rise / 2);
            leakage.set(
                    conductance * (d + fall),
                    conductance * depth.byInflow,
                    conductance * depth.byHead - felt,
                    conductance * depth.byScale + bed * (d + fall));
        }
        outflow.set(supply - leakage.value, passed - leakage.byInflow, -leakage.byHead, -leakage.byScale);
    }

    /** The root of a t^5 + b t^3 = c, by Newton's method from above, where it falls to the root without fail. */
    private static double cubeRootOfDepth(double a, double b, double c) {
        if (!(c > 0)) {
            return 0;
        }
        double t = Math.scalb(
                1.0,
                Math.min(Math.floorDiv(Math.getExponent(c / a), 5), Math.floorDiv(Math.getExponent(c / b), 3)) + 1);
        while (true) {
            double square = t * t;
            double step = ((a * square + b) * square * t - c) / ((5 * a * square + 3 * b) * square);
            t -= step;
            if (!(step > 1e-8 * t)) {
                return t;
            }
        }
    }
}
