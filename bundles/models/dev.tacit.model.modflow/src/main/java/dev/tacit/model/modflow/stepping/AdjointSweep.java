package dev.tacit.model.modflow.stepping;

/**
 * The gradient of w'y, from the last step to the first. With A = dR/dstate and M = -dR/dbefore,
 * A(k)' l(k) = (dy/dstate(k))' w + M(k + 1) l(k + 1), and each step adds -(dR/dscales)' l(k).
 */
final class AdjointSweep extends DerivativeSweep {
    private final double[] weights;
    private final double[] byScale;

    AdjointSweep(TimeMarch march, PointHistory history, double[] weights) {
        super(march, history, true);
        this.weights = weights;
        byScale = new double[history.scales.length];
    }

    @Override
    void load(int step) {
        march.schedule.adjoint(step, history.scales, history.state(step), weights, iteration.load, byScale);
    }

    @Override
    void use(int step) {
        double[] adjoint = iteration.solution;
        if (iteration.iterations > 0) {
            point.scaleSlopes(
                    history.state(step),
                    (from, to, scale, slope) -> byScale[scale] -= slope * (adjoint[from] - (to < 0 ? 0 : adjoint[to])));
        }
        point.carry(history.state(step - 1), adjoint, iteration.load);
    }

    @Override
    double[] product() {
        return march.equations.scales.adjoint(history.input, byScale);
    }
}
