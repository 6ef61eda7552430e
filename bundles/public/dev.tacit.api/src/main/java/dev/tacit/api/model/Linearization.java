package dev.tacit.api.model;

import java.util.Arrays;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A model solved at a batch of inputs, with J the derivative of outputs by inputs at each. One thread uses it. Row b of
 * every argument and result belongs to point b. The row of a failed point may hold anything, and a derivative that
 * fails holds NaN.
 */
@ConsumerType
public interface Linearization extends AutoCloseable {
    List<Outcome> outcomes();

    /** J' w at each point, for one weight per output. */
    default double[][] adjoint(double[][] weights) {
        throw new UnsupportedOperationException("this model has no adjoint");
    }

    /** J v at each point. */
    default double[][] tangent(double[][] directions) {
        throw new UnsupportedOperationException("this model has no tangent");
    }

    /**
     * {@link #adjoint} of each {@code weights[v]}, to the bit. Override it where several solves on one factorisation are
     * cheaper together. Tacit passes a few at a time, and counts each as a solve.
     */
    default double[][][] adjoints(double[][][] weights) {
        return Arrays.stream(weights).map(this::adjoint).toArray(double[][][]::new);
    }

    /** {@link #tangent} of each {@code directions[v]}, in the manner of {@link #adjoints}. */
    default double[][][] tangents(double[][][] directions) {
        return Arrays.stream(directions).map(this::tangent).toArray(double[][][]::new);
    }

    @Override
    default void close() {}
}
