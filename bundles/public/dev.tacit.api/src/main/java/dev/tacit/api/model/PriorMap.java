package dev.tacit.api.model;

import org.osgi.annotation.versioning.ConsumerType;

/** A prior's map g from theta to the inputs of one model, with its derivative G. Thread-safe. */
@ConsumerType
public interface PriorMap {
    /** g(theta). */
    double[] apply(double[] theta);

    /** G v at theta. */
    double[] tangent(double[] theta, double[] direction);

    /** G' w at theta. */
    double[] adjoint(double[] theta, double[] weights);
}
