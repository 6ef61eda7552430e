package dev.tacit.solver.simd;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.SolverProvider;
import dev.tacit.dense.Simd;
import dev.tacit.solver.frontal.FrontalSolver;
import dev.tacit.solver.frontal.HeapLimit;

/** The direct solver with one system in each SIMD lane. Use it only where it is {@link #available}. */
public final class SimdProvider implements SolverProvider {
    /** Whether the Vector API is present, and will be compiled to vector instructions. Emulated, it is far slower. */
    public static boolean available() {
        return Simd.lanes() > 1;
    }

    @Override
    public String description() {
        return "Sparse Cholesky factorisation over a nested dissection, with one sample in each SIMD lane.";
    }

    @Override
    public Solver prepare(Diffusion system, int[] wanted, Settings settings, Context context) {
        return new FrontalSolver(
                system, wanted, new LaneKernels(), new RowKernels(), context.threads(), HeapLimit.ofThisProcess());
    }
}
