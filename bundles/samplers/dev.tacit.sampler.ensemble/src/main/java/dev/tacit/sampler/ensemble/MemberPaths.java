package dev.tacit.sampler.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where the members are, where they started, and the points of the latest iterations. All follow from the moves. */
final class MemberPaths {
    private final EnsemblePlan plan;
    private final double[][] prior;
    private final List<EnsembleMove> moves = new ArrayList<>();
    /** What the last regression read. */
    private List<double[][]> read = List.of();

    private double[][] current;

    MemberPaths(double[][] prior, EnsemblePlan plan) {
        this.plan = plan;
        this.prior = prior;
        this.current = prior;
    }

    double[][] prior() {
        return prior;
    }

    double[][] current() {
        return current;
    }

    List<EnsembleMove> moves() {
        return moves;
    }

    /** With these members of the current iteration, if it is fresh, and else the last one again. */
    PooledRuns design(int[] used, boolean fresh) {
        return new PooledRuns(fresh ? plan.pool(read, rows(current, used), prior[0].length) : read);
    }

    void replay(EnsembleMove move) {
        make(move, design(move.used(), move.fresh()).combine(move.weights(), move.emphasis()));
    }

    void make(EnsembleMove move, double[][] jacobian) {
        read = design(move.used(), move.fresh()).iterations();
        current = move.applied(prior, jacobian);
        moves.add(move);
    }

    static double[][] rows(double[][] all, int[] wanted) {
        return Arrays.stream(wanted).mapToObj(i -> all[i]).toArray(double[][]::new);
    }
}
