package dev.tacit.model.modflow.stepping;

import dev.tacit.sparse.LaneFactors;
import java.util.Arrays;
import java.util.List;

/** One derivative of one point, which takes a linear solve in each step. */
abstract class DerivativeSweep {
    final TimeMarch march;
    final PointHistory history;
    final LinearIteration iteration;
    final PointEquations point;

    DerivativeSweep(TimeMarch march, PointHistory history, boolean backwards) {
        this.march = march;
        this.history = history;
        point = new PointEquations(march.equations, history.scales);
        iteration = new LinearIteration(point, backwards);
    }

    /** Runs sweeps of one kind side by side. */
    static void run(List<DerivativeSweep> sweeps, TimeMarch march, LaneFactors factors, boolean backwards) {
        int steps = march.schedule.steps();
        int spans = (steps + march.span - 1) / march.span;
        List<LinearIteration> lanes =
                sweeps.stream().map(sweep -> sweep.iteration).toList();
        for (int s = 0; s < spans; s++) {
            int from = (backwards ? spans - 1 - s : s) * march.span;
            int count = Math.min(march.span, steps - from);
            march.withSpan(sweeps.stream().map(sweep -> sweep.history).toList(), from, factors, () -> {
                lanes.forEach(lane -> lane.renew = true);
                for (int k = 0; k < count; k++) {
                    int step = from + (backwards ? count - 1 - k : k);
                    sweeps.stream().filter(DerivativeSweep::isSound).forEach(sweep -> sweep.start(step));
                    LaneIteration.finish(lanes, factors, backwards);
                    sweeps.stream().filter(DerivativeSweep::isSound).forEach(sweep -> sweep.use(step));
                }
            });
        }
    }

    /** Sets the iteration's load. */
    abstract void load(int step);

    /** Takes the iteration's solution. */
    abstract void use(int step);

    abstract double[] product();

    /** The product, or NaN if it failed. */
    final double[] result() {
        double[] product = product();
        if (!isSound()) {
            Arrays.fill(product, Double.NaN);
        }
        return product;
    }

    private boolean isSound() {
        return !history.failed() && iteration.failure().isEmpty();
    }

    private void start(int step) {
        iteration.start(step, history.state(step - 1));
        load(step);
        iteration.linearize(history.state(step));
    }
}
