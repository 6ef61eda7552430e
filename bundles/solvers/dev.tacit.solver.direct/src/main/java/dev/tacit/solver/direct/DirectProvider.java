package dev.tacit.solver.direct;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.SolverProvider;
import dev.tacit.solver.frontal.FrontalSolver;
import dev.tacit.solver.frontal.HeapLimit;
import dev.tacit.solver.frontal.Kernels;
import dev.tacit.solver.frontal.ScalarKernels;
import org.osgi.service.component.annotations.Component;

/** The direct solver that runs on any JVM. */
@Component(service = SolverProvider.class, property = Provider.NAME + "=direct")
public final class DirectProvider implements SolverProvider {
    @Override
    public String description() {
        return "Sparse Cholesky factorisation over a nested dissection, in plain Java.";
    }

    @Override
    public Solver prepare(Diffusion system, int[] wanted, Settings settings, Context context) {
        Kernels kernels = new ScalarKernels();
        return new FrontalSolver(system, wanted, kernels, kernels, context.threads(), HeapLimit.ofThisProcess());
    }
}
