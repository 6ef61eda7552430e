package dev.tacit.api.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Solves one {@link Diffusion} for many coefficients. Thread-safe. A result does not depend on the rest of its batch. */
@ConsumerType
public interface Solver {
    /** A few words that tell the user which method and kernels run. */
    String description();

    /** How many systems a call should have. */
    default int batchSize() {
        return 1;
    }

    /** How many calls, with their factors, memory allows at once. */
    default int concurrency() {
        return Integer.MAX_VALUE;
    }

    /** Sets up one system for each coefficient. */
    Factors factor(double[][] kappas);

    /** The solutions of one system at the wanted nodes, one row for each load, or why there are none. */
    record Solution(double[][] values, Optional<String> failure) {}

    /**
     * Solves each system for each of its loads, and keeps nothing. Every system has as many loads, and systems may share
     * their arrays.
     */
    List<Solution> solveAt(double[][] kappas, double[][][] loads);

    /** {@link #solveAt} by way of {@link #factor}, for a solver with no shorter path. */
    static List<Solution> solveAt(Solver solver, int[] wanted, double[][] kappas, double[][][] loads) {
        List<Solution> solutions = new ArrayList<>();
        for (int b = 0; b < kappas.length; b++) {
            try (Factors factors = solver.factor(new double[][] {kappas[b]})) {
                double[][] values = new double[loads[b].length][];
                for (int e = 0; e < values.length; e++) {
                    double[] all = factors.solve(new double[][] {loads[b][e]})[0];
                    values[e] =
                            Arrays.stream(wanted).mapToDouble(node -> all[node]).toArray();
                }
                solutions.add(new Solution(values, factors.failure(0)));
            }
        }
        return solutions;
    }
}
