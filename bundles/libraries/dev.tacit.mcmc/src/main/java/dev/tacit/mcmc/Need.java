package dev.tacit.mcmc;

import dev.tacit.api.inference.Target;
import java.util.List;

/** What a kernel must know of the target at each point. */
public enum Need {
    VALUE,
    GRADIENT,
    CURVATURE;

    public List<State> evaluate(Target target, double[][] thetas) {
        return switch (this) {
            case VALUE -> target.values(thetas).stream().map(State::new).toList();
            case GRADIENT -> target.gradients(thetas).stream().map(State::new).toList();
            case CURVATURE ->
                target.curvatures(thetas).stream()
                        .map(curvature -> new State(curvature.point(), curvature.hessian()))
                        .toList();
        };
    }
}
