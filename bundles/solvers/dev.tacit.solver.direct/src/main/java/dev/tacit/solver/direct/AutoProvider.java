package dev.tacit.solver.direct;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.SolverProvider;
import dev.tacit.solver.frontal.FrontalSolver;
import dev.tacit.solver.frontal.HeapLimit;
import org.osgi.service.component.annotations.Component;

/**
 * Chooses the solver. The direct one is faster wherever it fits, and itself chooses lanes by batch and memory. The
 * choice of method changes the last digits of a result, so it rests on the grid and the heap's limit alone.
 */
@Component(service = SolverProvider.class, property = Provider.NAME + "=auto")
public final class AutoProvider implements SolverProvider {
    private final HeapLimit heap;

    public AutoProvider() {
        this(HeapLimit.ofThisProcess());
    }

    AutoProvider(HeapLimit heap) {
        this.heap = heap;
    }

    @Override
    public String description() {
        return "The direct solver where its factor fits in memory, and otherwise BDDC.";
    }

    @Override
    public Solver prepare(Diffusion system, int[] wanted, Settings settings, Context context) {
        long direct = FrontalSolver.bytes(system);
        if (heap.holds(direct)) {
            return context.provider(SolverProvider.class, "direct").prepare(system, wanted, settings, context);
        }
        String grid = system.nx() + " x " + system.ny() + " cells";
        // BDDC factors its subdomains only, which on large grids takes three quarters as much.
        if (!heap.holds(direct / 4 * 3) || !context.names(SolverProvider.class).contains("bddc")) {
            throw heap.refusal("a solve on " + grid, direct);
        }
        context.note("A direct solve on " + grid + " does not fit in the Java heap, so the slower BDDC is used."
                + " JAVA_OPTS=-Xmx sets a larger heap.");
        return context.provider(SolverProvider.class, "bddc").prepare(system, wanted, settings, context);
    }
}
