package dev.tacit.sampler.random;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.maps.Deviate;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;

/**
 * The function that rays from one mode climb: G = F - ln r_k, less its value and its slope at mu. The responsibility r_k
 * walls off the other modes. Without the slope, an inexact mu would leave a pocket below phi that no ray ends in. For one
 * exact mode G is F - phi. The weights use F itself, so neither change biases the draws.
 *
 * @param phi F at mu
 * @param tilt the gradient of F at mu
 */
record RayObjective(ModeMixture mixture, int component, double phi, double[] tilt) {
    static RayObjective at(ModeMixture mixture, int component, Evaluation mu) {
        double phi = mu.failed() ? mixture.modes().get(component).objective() : mu.value();
        return new RayObjective(mixture, component, phi, mu.gradient());
    }

    /** G at mu + lambda xi. */
    double rise(Deviate deviate, double lambda, Evaluation point) {
        double wall = mixture.logResponsibility(component, deviate.mu())
                - mixture.logResponsibility(component, point.theta());
        return point.value() - phi + wall - lambda * slope(deviate, deviate.mu(), tilt);
    }

    /** dG / dlambda at a point with a gradient. */
    double slope(Deviate deviate, Evaluation point) {
        return slope(deviate, point.theta(), point.gradient()) - slope(deviate, deviate.mu(), tilt);
    }

    private double slope(Deviate deviate, double[] theta, double[] gradient) {
        return Vectors.dot(gradient, deviate.xi()) - mixture.logResponsibilitySlope(component, theta, deviate.xi());
    }
}
