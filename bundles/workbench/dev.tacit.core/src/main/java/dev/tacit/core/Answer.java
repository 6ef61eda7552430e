package dev.tacit.core;

import org.jspecify.annotations.Nullable;

/**
 * What a {@link Task} gave.
 *
 * @param failure why the point failed, or null
 * @param solves the forward, tangent and adjoint solves made, on the task's level
 */
public record Answer(
        double[] outputs, double[][] products, @Nullable String failure, int solves) {
    static Answer failed(String reason, int solves) {
        return new Answer(new double[0], new double[0][], reason, solves);
    }

    boolean failed() {
        return failure != null;
    }
}
