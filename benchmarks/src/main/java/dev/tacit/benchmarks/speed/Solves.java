package dev.tacit.benchmarks.speed;

import dev.tacit.api.solver.Solver;
import dev.tacit.solver.frontal.FrontalSolver;
import dev.tacit.solver.frontal.HeapLimit;
import dev.tacit.solver.frontal.Kernels;
import dev.tacit.solver.frontal.ScalarKernels;
import dev.tacit.solver.simd.LaneKernels;
import dev.tacit.solver.simd.RowKernels;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Assembly, factorisation and the solution at 49 nodes, for one system in each lane. */
@State(Scope.Thread)
public class Solves {
    @Param("lanes")
    public String kernels = "";

    @Param("64")
    public int cells;

    private Supplier<List<Solver.Solution>> batch = List::of;

    static Kernels kernels(String name) {
        return switch (name) {
            case "lanes" -> new LaneKernels();
            case "rows" -> new RowKernels();
            default -> new ScalarKernels();
        };
    }

    @Setup
    public void prepare() {
        Kernels chosen = kernels(kernels);
        Kernels lone = chosen.lanes() == 1 ? chosen : new ScalarKernels();
        Solver solver = new FrontalSolver(
                Squares.system(cells), Squares.readings(cells), chosen, lone, 1, HeapLimit.ofThisProcess());
        double[][] kappas = new double[solver.batchSize()][];
        Arrays.setAll(kappas, lane -> Squares.kappa(cells));
        double[][][] loads = new double[kappas.length][][];
        Arrays.fill(loads, new double[][] {Squares.kappa(cells)});
        batch = () -> solver.solveAt(kappas, loads);
    }

    @Benchmark
    public List<Solver.Solution> solve() {
        return batch.get();
    }
}
