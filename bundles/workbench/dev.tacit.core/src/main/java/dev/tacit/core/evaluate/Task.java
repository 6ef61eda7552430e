package dev.tacit.core.evaluate;

/**
 * The model's work at one point. This is all that a thread or another machine needs to be told.
 *
 * @param level the model's level, or {@link #FINEST}
 * @param vectors directions in theta, or weights on the outputs
 */
public record Task(int level, Kind kind, double[] theta, double[][] vectors) {
    public static final int FINEST = Integer.MIN_VALUE;

    /** What the answer's products are, with Q the derivative of the outputs by theta. */
    public enum Kind {
        /** None. */
        VALUE,
        /** Q' times the derivative of the misfit by the outputs. */
        GRADIENT,
        /** Q v for each vector. */
        TANGENT,
        /** Q' w for each vector. */
        ADJOINT,
        /** Q' R^-1 Q v for each vector. */
        GAUSS_NEWTON
    }

    /** Whether the two can share a call of the model. */
    boolean joins(Task other) {
        return level == other.level && kind == other.kind && vectors.length == other.vectors.length;
    }
}
