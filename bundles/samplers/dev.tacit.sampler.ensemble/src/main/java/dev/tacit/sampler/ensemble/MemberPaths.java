package dev.tacit.sampler.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where the members are, where they started, and the points of the latest iterations. All follow from the moves. */
final class MemberPaths {
    private final int pooled;
    private final double[][] prior;
    private final List<EnsembleMove> moves = new ArrayList<>();
    private final List<double[][]> earlier = new ArrayList<>();
    private double[][] current;

    MemberPaths(double[][] prior, int pooled) {
        this.pooled = pooled;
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

    /** With these members of the current iteration. */
    PooledRuns design(int[] used) {
        List<double[][]> iterations = new ArrayList<>(earlier);
        iterations.add(rows(current, used));
        return new PooledRuns(iterations);
    }

    void replay(EnsembleMove move) {
        make(move, design(move.used()).combine(move.weights(), move.emphasis()));
    }

    void make(EnsembleMove move, double[][] jacobian) {
        earlier.add(rows(current, move.used()));
        if (earlier.size() >= pooled) {
            earlier.remove(0);
        }
        // Lets go of the old points before the new ones are made.
        current = prior;
        current = move.applied(prior, jacobian);
        moves.add(move);
    }

    static double[][] rows(double[][] all, int[] wanted) {
        return Arrays.stream(wanted).mapToObj(i -> all[i]).toArray(double[][]::new);
    }
}
