package dev.tacit.api.solver;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [model] solver}. Its settings stand in {@code [model.solver_options]}. */
@ConsumerType
public interface SolverProvider extends Provider {
    /** Analyses the pattern, once. {@code wanted} lists the distinct nodes that {@link Solver#solveAt} returns. */
    Solver prepare(Diffusion system, int[] wanted, Settings settings, Context context);
}
