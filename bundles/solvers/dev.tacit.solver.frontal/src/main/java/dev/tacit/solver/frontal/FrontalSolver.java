package dev.tacit.solver.frontal;

import dev.tacit.api.InputException;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import dev.tacit.solver.frontal.FrontalFactors.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The direct solver. It deals a batch into groups of lanes; however it does so, each system gets the same bits. */
public final class FrontalSolver implements Solver {
    /** With more loads than this, their vectors would take more memory than the factor that carrying them saves. */
    private static final int MOST_CARRIED = 8;

    /** A lone system with this many multiply-adds takes milliseconds, and repays further threads. */
    private static final long SHARED_WORK = 20_000_000;

    private final EliminationPlan plan;
    private final Team batch;
    private final Team lone;
    private final int concurrency;

    /** Kernels, with the threads that share one of their eliminations, and their memory. */
    private record Team(Kernels kernels, int threads, MemoryPool pool) {}

    /** A solver in plain Java, for one thread. */
    public FrontalSolver(Diffusion system, int[] wanted) {
        this(system, wanted, new ScalarKernels(), new ScalarKernels(), 1, HeapLimit.ofThisProcess());
    }

    /**
     * Analyses the pattern.
     *
     * @param wide the kernels for batches, used if the heap holds their factors for every thread
     * @param narrow the kernels of one lane
     * @throws InputException if the heap does not hold even one factor
     */
    public FrontalSolver(Diffusion system, int[] wanted, Kernels wide, Kernels narrow, int threads, HeapLimit heap) {
        if (!heap.holds(bytes(system))) {
            throw heap.refusal("a direct solve on " + system.nx() + " x " + system.ny() + " cells", bytes(system));
        }
        plan = SymbolicFactorization.plan(system, wanted);
        long longest = Math.max(plan.entries(0), plan.entries(MOST_CARRIED));
        if (longest > MemoryPool.LONGEST) {
            throw new InputException("model.cells: the factor on " + system.nx() + " x " + system.ny()
                    + " cells is longer than a Java array. Use fewer cells, or solver = \"bddc\".");
        }
        long length = plan.entries(0) * wide.lanes();
        boolean fits = longest * wide.lanes() + Kernels.SLACK <= Kernels.LONGEST_IN_LANES
                && heap.holds(bytes(system) + length * Double.BYTES * threads);
        batch = new Team(fits ? wide : narrow, 1, new MemoryPool(heap));
        int sharing = multiplyAdds() < SHARED_WORK ? 1 : Math.min(threads, 8);
        lone = new Team(narrow, sharing, new MemoryPool(heap));
        long spare = heap.budget() - bytes(system);
        concurrency = fits
                ? Integer.MAX_VALUE
                : (int) Math.min(Integer.MAX_VALUE, 1 + spare / (plan.entries(0) * Double.BYTES));
    }

    /** An estimate of the memory for the analysis and one whole factor, made without the analysis. */
    public static long bytes(Diffusion system) {
        long unknowns = 0;
        for (boolean unknown : system.unknown()) {
            unknowns += unknown ? 1 : 0;
        }
        // Fitted to measured heaps. The analysis takes the constants, and the factor grows with each halving.
        double halvings = Math.log(Math.min(system.nx(), system.ny()) + 1) / Math.log(2);
        double each = NestedDissection.fivePoint(system.stencil()) ? 212 + 28 * halvings : 302 + 45 * halvings;
        return (long) (unknowns * each) + 64L * system.nodes();
    }

    /** The multiply-adds of one factorisation. */
    public long multiplyAdds() {
        return plan.fronts().multiplyAdds() + Stars.MULTIPLY_ADDS * plan.stars().count();
    }

    @Override
    public String description() {
        int lanes = batchSize();
        return lanes > 1
                ? "direct, SIMD with " + lanes + " lanes"
                : lone.kernels().getClass() == ScalarKernels.class ? "direct, scalar" : "direct, SIMD along rows";
    }

    @Override
    public int batchSize() {
        return batch.kernels().lanes();
    }

    @Override
    public int concurrency() {
        return concurrency;
    }

    @Override
    public Factors factor(double[][] kappas) {
        List<Group> groups = new ArrayList<>();
        for (int first = 0; first < kappas.length; first += batchSize()) {
            int end = Math.min(first + batchSize(), kappas.length);
            Team team = team(end - first);
            Workspace space = begin(team, 0);
            space.take(Arrays.copyOfRange(kappas, first, end));
            groups.add(new Group(space, new Elimination(space), first, end, team.threads(), team.pool()));
        }
        return new FrontalFactors(plan, groups);
    }

    @Override
    public List<Solution> solveAt(double[][] kappas, double[][][] loads) {
        List<Solution> solutions = new ArrayList<>(kappas.length);
        for (int first = 0; first < kappas.length; first += batchSize()) {
            int end = Math.min(first + batchSize(), kappas.length);
            double[][] some = Arrays.copyOfRange(kappas, first, end);
            double[][][] byLoad = new double[loads[first].length][end - first][];
            for (int e = 0; e < byLoad.length; e++) {
                for (int b = first; b < end; b++) {
                    byLoad[e][b - first] = loads[b][e];
                }
            }
            boolean carry = byLoad.length <= MOST_CARRIED && team(some.length).threads() == 1;
            solutions.addAll(carry ? solveCarrying(some, byLoad) : solveInTurn(some, byLoad));
        }
        return solutions;
    }

    private List<Solution> solveCarrying(double[][] kappas, double[][][] byLoad) {
        Team team = team(kappas.length);
        Workspace space = begin(team, byLoad.length);
        for (int e = 0; e < byLoad.length; e++) {
            space.load(e, byLoad[e]);
        }
        space.take(kappas);
        Elimination elimination = new Elimination(space);
        elimination.factorAndSolve(byLoad.length, 1);
        double[][][] values = new double[kappas.length][byLoad.length][];
        for (int e = 0; e < byLoad.length; e++) {
            double[][] solved = new double[kappas.length][plan.wantedRanks().length];
            space.gather(e, plan.wantedRanks(), solved);
            for (int b = 0; b < kappas.length; b++) {
                values[b][e] = solved[b];
            }
        }
        team.pool().give(space.memory);
        List<Solution> solutions = new ArrayList<>();
        for (int b = 0; b < kappas.length; b++) {
            Optional<String> failure = FailureReasons.ofFactor(plan, elimination.failed(b));
            solutions.add(new Solution(values[b], FailureReasons.screen(failure, values[b])));
        }
        return solutions;
    }

    private List<Solution> solveInTurn(double[][] kappas, double[][][] byLoad) {
        try (FrontalFactors factors = (FrontalFactors) factor(kappas)) {
            double[][][] values = new double[kappas.length][byLoad.length][];
            double[][][] solved = factors.solveAll(byLoad, plan.wantedRanks());
            for (int e = 0; e < byLoad.length; e++) {
                for (int b = 0; b < kappas.length; b++) {
                    values[b][e] = solved[e][b];
                }
            }
            List<Solution> solutions = new ArrayList<>();
            for (int b = 0; b < kappas.length; b++) {
                solutions.add(new Solution(values[b], FailureReasons.screen(factors.failure(b), values[b])));
            }
            return solutions;
        }
    }

    private Team team(int systems) {
        return systems == 1 ? lone : batch;
    }

    private Workspace begin(Team team, int carried) {
        double[] memory =
                team.pool().take(plan.entries(carried) * team.kernels().lanes());
        return new Workspace(plan, team.kernels(), memory, carried);
    }
}
