package dev.tacit.sampler.ensemble;

import dev.tacit.api.inference.SamplingJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How a budget is shared between members and iterations.
 *
 * @param iterations the most times that a member is run. There is one update fewer
 */
record EnsemblePlan(int members, int iterations) {
    static final int LEAST_MEMBERS = 6;
    private static final int MOST_MEMBERS = 500;
    /** The numbers in one ensemble, beyond which it has fewer members: 240 MB. */
    private static final int MOST_NUMBERS = 30_000_000;
    /** The same for all the ensembles that one regression reads. */
    private static final int POOLED_NUMBERS = 20_000_000;
    /** The work of a regression grows as the cube of its runs. */
    private static final int POOLED_RUNS = 640;

    private static final int POOLED_ITERATIONS = 4;

    static EnsemblePlan of(SamplingJob job) {
        int m = job.target().dimension();
        double budget = job.target().solvesLeft();
        Optional<Integer> asked = job.settings().find(EnsembleSampler.ITERATIONS);
        int rounds = asked.orElse(budget >= 250 ? 5 : budget >= 100 ? 4 : budget >= 40 ? 3 : 2);
        double wanted = Double.isInfinite(budget) ? Math.max(100, Math.min(300, 2.0 * m)) : budget / rounds;
        int most = Math.min(MOST_MEMBERS, Math.max(50, MOST_NUMBERS / m));
        int members = job.settings().find(EnsembleSampler.MEMBERS).orElse((int)
                Math.max(LEAST_MEMBERS, Math.min(most, wanted)));
        int iterations = (int) Math.min(asked.orElse(Double.isInfinite(budget) ? 6 : 10), budget / members);
        return new EnsemblePlan(members, iterations);
    }

    /** Whether the members of one iteration determine the Jacobian, with enough to spare to measure what it leaves out. */
    boolean plentiful(int dimension) {
        return members >= 1.5 * dimension;
    }

    /**
     * The iterations that a regression reads, after one that read these. The prior's stay, since later members have too little
     * spread in the informed directions to show the slope there.
     */
    List<double[][]> pool(List<double[][]> read, double[][] latest, int dimension) {
        List<double[][]> pool = new ArrayList<>(read);
        while (pool.size() >= pooled(dimension)) {
            pool.remove(pool.size() > 1 ? 1 : 0);
        }
        pool.add(latest);
        return pool;
    }

    private int pooled(int dimension) {
        long fitting = Math.min(POOLED_RUNS / members, POOLED_NUMBERS / ((long) members * dimension));
        return plentiful(dimension) ? 1 : (int) Math.max(2, Math.min(POOLED_ITERATIONS, fitting));
    }
}
