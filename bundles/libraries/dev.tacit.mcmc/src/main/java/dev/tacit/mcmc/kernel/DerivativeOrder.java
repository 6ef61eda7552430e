package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Target;
import java.util.List;

/** What a kernel must know of the target at each point. */
public enum DerivativeOrder {
    VALUE,
    GRADIENT,
    CURVATURE;

    public List<ChainState> evaluate(Target target, double[][] thetas) {
        return switch (this) {
            case VALUE -> target.values(thetas).stream().map(ChainState::new).toList();
            case GRADIENT ->
                target.gradients(thetas).stream().map(ChainState::new).toList();
            case CURVATURE ->
                target.curvatures(thetas).stream()
                        .map(curvature -> new ChainState(curvature.point(), curvature.hessian()))
                        .toList();
        };
    }
}
