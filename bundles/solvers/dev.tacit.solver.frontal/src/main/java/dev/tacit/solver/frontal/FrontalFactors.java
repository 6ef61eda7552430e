package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Whole factors of a batch, held by one elimination for each group of lanes. */
final class FrontalFactors implements Factors {
    private final List<Group> groups;
    private final int[] everyNode;
    private final List<Optional<String>> failures = new ArrayList<>();
    private boolean closed;

    /** The systems from {@code first} to before {@code end}, one in each lane. */
    record Group(Elimination elimination, int first, int end, MemoryPool pool) {}

    FrontalFactors(EliminationPlan plan, List<Group> groups) {
        this.groups = groups;
        this.everyNode = plan.ranks();
        for (Group group : groups) {
            for (int lane = 0; lane < group.end() - group.first(); lane++) {
                failures.add(FailureReasons.ofFactor(plan, group.elimination().failed(lane)));
            }
        }
    }

    @Override
    public double[][] solve(double[][] loads) {
        return solve(loads, everyNode);
    }

    /** The solutions at these places in the order of elimination. */
    double[][] solve(double[][] loads, int[] ranks) {
        if (closed) {
            throw new IllegalStateException("the factors are closed");
        }
        if (loads.length != failures.size()) {
            throw new IllegalArgumentException(loads.length + " loads for " + failures.size() + " systems");
        }
        double[][] solutions = new double[loads.length][];
        for (Group group : groups) {
            Elimination elimination = group.elimination();
            elimination.load(0, Arrays.copyOfRange(loads, group.first(), group.end()));
            elimination.forward();
            elimination.backward(0);
            for (int b = group.first(); b < group.end(); b++) {
                solutions[b] = elimination.solution(0, b - group.first(), ranks);
                failures.set(b, FailureReasons.screen(failures.get(b), solutions[b]));
            }
        }
        return solutions;
    }

    @Override
    public Optional<String> failure(int system) {
        return failures.get(system);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            for (Group group : groups) {
                group.pool().give(group.elimination().memory());
            }
        }
    }
}
