package dev.tacit.solver.bddc;

import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** Solves one pattern for many coefficients, each on its own. */
public final class BddcSolver implements Solver {
    private final Decomposition decomposition;
    private final int[] wanted;
    private final ConjugateGradients iteration;
    private final SharedLoops workers;
    private final Consumer<Convergence> listener;

    /** Closed set-ups, kept for their memory: on a large grid the collector would spend a third of the time copying. */
    private final Queue<SoftReference<InterfaceProblem>> spares = new ConcurrentLinkedQueue<>();

    BddcSolver(
            Decomposition decomposition,
            int[] wanted,
            ConjugateGradients iteration,
            SharedLoops workers,
            Consumer<Convergence> listener) {
        this.decomposition = decomposition;
        this.wanted = wanted;
        this.iteration = iteration;
        this.workers = workers;
        this.listener = listener;
    }

    /** The same solver, but it tells the listener how each solve converged. */
    public BddcSolver reportingTo(Consumer<Convergence> other) {
        return new BddcSolver(decomposition, wanted, iteration, workers, other);
    }

    @Override
    public String description() {
        return "BDDC on " + decomposition.subdomains.size() + " subdomains";
    }

    /** As many as fill half of the heap. */
    @Override
    public int concurrency() {
        long bytes =
                decomposition.subdomains.stream().mapToLong(Subdomain::bytes).sum();
        return (int)
                Math.max(1, Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / (2 * bytes + 1)));
    }

    @Override
    public Factors factor(double[][] kappas) {
        return new Batch(kappas);
    }

    @Override
    public List<Solution> solveAt(double[][] kappas, double[][][] loads) {
        return Solver.solveAt(this, wanted, kappas, loads);
    }

    private InterfaceProblem spareOrNew() {
        SoftReference<InterfaceProblem> spare = spares.poll();
        InterfaceProblem problem = spare == null ? null : spare.get();
        return problem != null ? problem : new InterfaceProblem(decomposition, workers);
    }

    private final class Batch implements Factors {
        private final Map<Integer, InterfaceProblem> problems = new HashMap<>();
        private final Map<Integer, Breakdown> failures = new HashMap<>();

        Batch(double[][] kappas) {
            for (int b = 0; b < kappas.length; b++) {
                double[] kappa = kappas[b];
                attempt(b, system -> problems.put(system, spareOrNew().setUp(kappa)));
            }
        }

        @Override
        public double[][] solve(double[][] loads) {
            double[][] solutions = new double[loads.length][decomposition.system.nodes()];
            for (int b = 0; b < loads.length; b++) {
                InterfaceProblem problem = problems.get(b);
                if (problem != null) {
                    attempt(b, system -> solve(problem, loads[system], solutions[system]));
                }
                if (!problems.containsKey(b)) {
                    Arrays.fill(solutions[b], Double.NaN);
                }
            }
            return solutions;
        }

        private void solve(InterfaceProblem problem, double[] load, double[] solution) {
            double[] shared = new double[decomposition.interfaceNodes.length];
            Convergence convergence =
                    iteration.solve(problem::times, problem::precondition, problem.condense(load), shared);
            problem.extend(shared, load, solution);
            if (!Arrays.stream(solution).allMatch(Double::isFinite)) {
                throw new Breakdown("the solution is not finite");
            }
            listener.accept(convergence);
        }

        private void attempt(int system, IntConsumer work) {
            try {
                workers.enter(() -> work.accept(system));
            } catch (Breakdown e) {
                problems.remove(system);
                failures.put(system, e);
            }
        }

        @Override
        public Optional<String> failure(int system) {
            return Optional.ofNullable(failures.get(system)).map(Breakdown::getMessage);
        }

        @Override
        public void close() {
            problems.values().forEach(problem -> spares.add(new SoftReference<>(problem)));
            problems.clear();
        }
    }
}
