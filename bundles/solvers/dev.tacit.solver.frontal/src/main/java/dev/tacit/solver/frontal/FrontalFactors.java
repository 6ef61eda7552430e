package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Whole factors of a batch, held by one elimination for each group of lanes. The factorisation waits for the first loads,
 * which then need no forward pass of their own.
 */
final class FrontalFactors implements Factors {
    private final List<Group> groups;
    private final EliminationPlan plan;
    private final int systems;

    /** For the systems that have been factored. */
    private final List<Optional<String>> failures = new ArrayList<>();

    private boolean closed;

    /** The systems from {@code first} to before {@code end}, one in each lane. */
    record Group(Workspace space, Elimination elimination, int first, int end, int threads, MemoryPool pool) {}

    FrontalFactors(EliminationPlan plan, List<Group> groups) {
        this.groups = groups;
        this.plan = plan;
        systems = groups.isEmpty() ? 0 : groups.get(groups.size() - 1).end();
    }

    @Override
    public double[][] solve(double[][] loads) {
        return solveAll(new double[][][] {loads})[0];
    }

    @Override
    public double[][][] solveAll(double[][][] loads) {
        return solveAll(loads, plan.ranks());
    }

    /** The solutions at these places in the order of elimination. */
    double[][][] solveAll(double[][][] loads, int[] ranks) {
        requireOpen();
        for (double[][] batch : loads) {
            if (batch.length != systems) {
                throw new IllegalArgumentException(batch.length + " loads for " + systems + " systems");
            }
        }
        double[][][] solutions = new double[loads.length][systems][];
        for (Group group : groups) {
            Workspace space = group.space();
            for (int from = 0; from < loads.length; from += Kernels.TOGETHER) {
                int count = Math.min(Kernels.TOGETHER, loads.length - from);
                for (int v = 0; v < count; v++) {
                    space.load(v, Arrays.copyOfRange(loads[from + v], group.first(), group.end()));
                }
                solve(group, count);
                for (int v = 0; v < count; v++) {
                    collect(group, v, ranks, solutions[from + v]);
                }
            }
        }
        return solutions;
    }

    private void solve(Group group, int count) {
        if (failures.size() >= group.end()) {
            group.elimination().solve(count);
            return;
        }
        group.elimination().factorAndSolve(count, group.threads());
        for (int lane = 0; lane < group.end() - group.first(); lane++) {
            failures.add(FailureReasons.ofFactor(plan, group.elimination().failed(lane)));
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the factors are closed");
        }
    }

    private void collect(Group group, int vector, int[] ranks, double[][] bySystem) {
        double[][] byLane = new double[group.end() - group.first()][];
        Arrays.setAll(byLane, lane -> new double[ranks.length]);
        boolean finite = group.space().gather(vector, ranks, byLane);
        for (int b = group.first(); b < group.end(); b++) {
            bySystem[b] = byLane[b - group.first()];
            if (!finite || failures.get(b).isPresent()) {
                failures.set(b, FailureReasons.screen(failures.get(b), bySystem[b]));
            }
        }
    }

    @Override
    public Optional<String> failure(int system) {
        if (failures.size() < systems) {
            requireOpen();
            groups.forEach(group -> solve(group, 0));
        }
        return failures.get(system);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            for (Group group : groups) {
                group.pool().give(group.space().memory);
            }
        }
    }
}
