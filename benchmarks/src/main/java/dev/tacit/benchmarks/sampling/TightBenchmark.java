package dev.tacit.benchmarks.sampling;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import dev.tacit.api.solver.SolverProvider;
import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.study.ListedProviders;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.solver.simd.SimdProvider;
import dev.tacit.store.data.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** The time for an effective sample under the tight prior, by auto and by nuts, and how full they keep the lanes. */
public final class TightBenchmark {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    /** Less than nuts needs for its answer, and enough to time it. */
    private static final int MOST_SOLVES = 600_000;

    private final LongAdder systems = new LongAdder();
    private final LongAdder lanes = new LongAdder();

    private TightBenchmark() {}

    public static void main(String[] args) {
        TightBenchmark benchmark = new TightBenchmark();
        ListedProviders providers = Shipped.providers();
        providers.add(SolverProvider.class, "direct", benchmark.new CountingProvider());
        OpenOptions options = OpenOptions.of(AutoBenchmark.TIGHT).withThreads(THREADS);
        double[] auto = new double[4];
        Arrays.setAll(auto, seed -> benchmark.secondsEach(providers, options, "auto", "sampler.seed=" + seed));
        double nuts = benchmark.secondsEach(providers, options, "nuts", "sampler.max_solves=" + MOST_SOLVES);
        // The first run warms the compiler.
        Bench.compare("An effective sample by auto", Bench.median(auto[1], auto[2], auto[3]), "nuts", nuts, 10);
    }

    /** From opening the study, so that the prior's modes and the MAP count. */
    private double secondsEach(ListedProviders providers, OpenOptions options, String sampler, String setting) {
        long start = System.nanoTime();
        double cpu = Bench.cpuSeconds();
        try (Study study = new Workbench(providers).open(Bench.EXAMPLE, options, Listener.SILENT)) {
            Summary run = Bench.sample(study, "sampler.type=" + sampler, "sampler.ess=1000", setting);
            double seconds = (System.nanoTime() - start) / 1e9;
            Bench.print(
                    "%s, %s: ESS %.0f from %.0f solves in %.1f s (%.1f s of processor time), lanes %.0f%% full",
                    sampler,
                    setting,
                    run.ess(),
                    run.solves().total(),
                    seconds,
                    Bench.cpuSeconds() - cpu,
                    100.0 * systems.sumThenReset() / lanes.sumThenReset());
            return seconds / run.ess();
        }
    }

    private final class CountingProvider implements SolverProvider {
        @Override
        public String description() {
            return "The SIMD solver, with its lanes counted.";
        }

        @Override
        public Solver prepare(Diffusion system, int[] wanted, Settings settings, Context context) {
            return new CountingSolver(new SimdProvider().prepare(system, wanted, settings, context));
        }
    }

    /** A lone system counts as if it left the other lanes empty. */
    private final class CountingSolver implements Solver {
        private final Solver solver;

        CountingSolver(Solver solver) {
            this.solver = solver;
        }

        @Override
        public String description() {
            return solver.description();
        }

        @Override
        public int batchSize() {
            return solver.batchSize();
        }

        @Override
        public Factors factor(double[][] kappas) {
            count(kappas.length);
            return solver.factor(kappas);
        }

        @Override
        public List<Solution> solveAt(double[][] kappas, double[][][] loads) {
            count(kappas.length);
            return solver.solveAt(kappas, loads);
        }

        private void count(int batch) {
            systems.add(batch);
            lanes.add((batch + batchSize() - 1L) / batchSize() * batchSize());
        }
    }
}
