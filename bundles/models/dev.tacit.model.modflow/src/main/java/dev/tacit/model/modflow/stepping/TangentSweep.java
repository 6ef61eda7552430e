package dev.tacit.model.modflow.stepping;

/** The change of the outputs along a direction, from the first step on: A(k) d(k) = M(k) d(k - 1) - (dR/dscales) v. */
final class TangentSweep extends DerivativeSweep {
    private final double[] scaleChange;
    private final double[] outputChange;

    TangentSweep(TimeMarch march, PointHistory history, double[] direction) {
        super(march, history, false);
        scaleChange = march.equations.scales.tangent(history.input, direction);
        outputChange = new double[history.outputs.length];
    }

    @Override
    void load(int step) {
        double[] load = iteration.load;
        point.carry(history.state(step - 1), iteration.solution, load);
        point.scaleSlopes(history.state(step), (from, to, scale, slope) -> {
            load[from] -= slope * scaleChange[scale];
            if (to >= 0) {
                load[to] += slope * scaleChange[scale];
            }
        });
    }

    @Override
    void use(int step) {
        march.schedule.tangent(
                step, history.scales, history.state(step), iteration.solution, scaleChange, outputChange);
    }

    @Override
    double[] product() {
        return outputChange;
    }
}
