package dev.tacit.model.modflow.stepping;

import dev.tacit.model.modflow.request.FlowRequest;
import dev.tacit.sparse.LaneFactors;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Takes points through the time steps side by side. Where a point's states are too many to keep, it keeps the last of each
 * span of about sqrt(steps) steps, and solves a span again when a sweep needs it.
 */
final class TimeMarch {
    /** The numbers that a point's history may have before it is thinned. Fixed, so that no result depends on the heap. */
    static final int KEPT_NUMBERS = 1 << 22;

    final FlowEquations equations;
    final OutputSchedule schedule;
    final FactorPool pool;
    final int span;

    /** The simulation as it stands, which gives each point its first guesses. */
    private final PointHistory reference;

    TimeMarch(FlowRequest request, int threads, int keptNumbers) {
        equations = new FlowEquations(request);
        schedule = new OutputSchedule(request, equations);
        int steps = schedule.steps();
        long nodes = equations.start.length;
        span = steps * nodes <= keptNumbers ? steps : (int) Math.ceil(Math.sqrt(steps));
        // An iteration has about 25 vectors by node, and 6 by link.
        pool = new FactorPool(
                equations.pattern,
                8
                        * (nodes * (span + steps / span + 25)
                                + 6L * equations.network.links()
                                + 2L * equations.scales.size()),
                threads);
        reference = history(request.multipliers().neutral());
        PointHistory own = history(reference.input);
        pool.inLanes(
                List.of(own),
                (points, factors) -> march(points, factors, 0, span < steps ? 1 : steps, step -> true, false));
        IntStream.range(0, steps).filter(own::has).forEach(step -> reference.keep(step, own.state(step)));
    }

    PointHistory history(double[] input) {
        return new PointHistory(equations, schedule, input);
    }

    /** Gives each point its outputs or its failure. */
    void solve(List<PointHistory> points, boolean forSweeps) {
        pool.inLanes(
                points.stream().filter(point -> !point.failed()).toList(),
                (some, factors) -> march(some, factors, 0, schedule.steps(), step -> forSweeps && isKept(step), true));
    }

    /** Gives the points all states of the span that starts at this step, for the time of the work. */
    void withSpan(List<PointHistory> points, int from, LaneFactors factors, Runnable work) {
        int to = Math.min(schedule.steps(), from + span);
        if (span < schedule.steps()) {
            march(
                    points.stream().filter(point -> !point.failed()).distinct().toList(),
                    factors,
                    from,
                    to,
                    step -> true,
                    false);
        }
        work.run();
        IntStream.range(from, to)
                .filter(step -> !isKept(step))
                .forEach(step -> points.forEach(point -> point.drop(step)));
    }

    private boolean isKept(int step) {
        return span == schedule.steps() || (step + 1) % span == 0;
    }

    private void march(
            List<PointHistory> points, LaneFactors factors, int from, int to, IntPredicate keep, boolean read) {
        List<HeadIteration> lanes = points.stream()
                .map(point -> new HeadIteration(new PointEquations(equations, point.scales)))
                .toList();
        double[][] states = points.stream().map(point -> point.state(from - 1)).toArray(double[][]::new);
        for (int step = from; step < to; step++) {
            boolean guided = reference.has(step) && reference.has(step - 1);
            for (int lane = 0; lane < states.length; lane++) {
                if (!points.get(lane).failed()) {
                    lanes.get(lane)
                            .start(
                                    step,
                                    states[lane],
                                    reference.state(guided ? step - 1 : -1),
                                    reference.state(guided ? step : -1));
                }
            }
            LaneIteration.finish(lanes, factors, false);
            for (int lane = 0; lane < states.length; lane++) {
                PointHistory point = points.get(lane);
                lanes.get(lane).failure().ifPresent(point::fail);
                states[lane] = lanes.get(lane).state.clone();
                if (!point.failed() && keep.test(step)) {
                    point.keep(step, states[lane]);
                }
                if (!point.failed() && read) {
                    schedule.read(step, point.scales, states[lane], point.outputs);
                }
            }
        }
    }
}
