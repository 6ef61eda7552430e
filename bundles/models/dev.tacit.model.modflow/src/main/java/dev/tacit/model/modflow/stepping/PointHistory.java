package dev.tacit.model.modflow.stepping;

import dev.tacit.api.model.Outcome;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One point's way through time: its outputs, and those of its states that are kept. */
final class PointHistory {
    final double[] input;
    final double[] scales;
    final double[] outputs;

    private final Map<Integer, double[]> states = new HashMap<>();
    private @Nullable String failure;

    PointHistory(FlowEquations equations, OutputSchedule schedule, double[] input) {
        this.input = input;
        scales = equations.scales.scales(input);
        outputs = schedule.constants();
        states.put(-1, equations.start);
    }

    /** At the end of a step. That of step -1 is the initial state. */
    double[] state(int step) {
        return Objects.requireNonNull(states.get(step));
    }

    boolean has(int step) {
        return states.containsKey(step);
    }

    void keep(int step, double[] state) {
        states.putIfAbsent(step, state);
    }

    void drop(int step) {
        states.remove(step);
    }

    void fail(String reason) {
        failure = reason;
    }

    boolean failed() {
        return failure != null;
    }

    Outcome outcome() {
        return failure == null ? new Outcome.Values(outputs) : new Outcome.Failure(failure);
    }
}
