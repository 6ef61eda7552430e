package dev.tacit.core.evaluate;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Task} gave.
 *
 * @param failure why the point failed, or null
 * @param solves the forward, tangent and adjoint solves made, on the task's level
 */
public record TaskResult(
        double[] outputs, double[][] products, @Nullable String failure, int solves) {
    public static TaskResult failed(String reason, int solves) {
        return new TaskResult(new double[0], new double[0][], reason, solves);
    }

    public boolean failed() {
        return failure != null;
    }
}
