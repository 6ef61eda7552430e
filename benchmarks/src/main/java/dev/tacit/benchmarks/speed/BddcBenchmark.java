package dev.tacit.benchmarks.speed;

import dev.tacit.api.Context;
import dev.tacit.api.Settings;
import dev.tacit.api.solver.Factors;
import dev.tacit.api.solver.Solver;
import dev.tacit.benchmarks.Bench;
import dev.tacit.solver.bddc.BddcProvider;
import dev.tacit.solver.bddc.BddcSolver;
import dev.tacit.solver.bddc.Convergence;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * BDDC's iterations and condition numbers, and its time and memory from 256 to 1,024 cells.
 *
 * <p>The time is that of the set-up and one solve. The memory is the live heap of the analysis and one set-up.
 *
 * <p>JVM options: -Xms2g -Xmx2g -XX:MarkSweepDeadRatio=0
 */
public final class BddcBenchmark {
    private record Cost(double seconds, double processorSeconds, double bytes) {}

    private BddcBenchmark() {}

    public static void main(String[] args) {
        for (int across : new int[] {4, 8, 16, 32}) {
            converge(across, 8);
        }
        for (int side : new int[] {4, 16, 32, 64}) {
            converge(4, side);
        }
        for (int threads = 1; threads <= 2; threads++) {
            Cost small = cost(256, threads, 21);
            Cost large = cost(1024, threads, 3);
            double time = large.seconds / small.seconds;
            double work = large.processorSeconds / small.processorSeconds;
            double memory = large.bytes / small.bytes;
            Bench.print(
                    "  %.1f times the time, %.1f times the processor time, %.1f times the memory (target 22, %s)",
                    time, work, memory, Math.max(time, memory) <= 22 ? "met" : "MISSED");
        }
    }

    private static void converge(int across, int side) {
        int cells = across * side;
        List<Convergence> seen = new ArrayList<>();
        solve(solver(cells, 1, Map.of("subdomain", side)).reportingTo(seen::add), Squares.kappa(cells), load(cells));
        Bench.print(
                "%2d x %2d subdomains of %2d x %2d cells: %2d iterations, condition number %.2f, (1 + ln H/h)^2 = %.1f",
                across,
                across,
                side,
                side,
                seen.get(0).iterations(),
                seen.get(0).condition(),
                Math.pow(1 + Math.log(side), 2));
    }

    private static Cost cost(int cells, int threads, int runs) {
        double[] kappa = Squares.kappa(cells);
        double[] load = load(cells);
        long before = liveBytes();
        Solver solver = solver(cells, threads, Map.of());
        double bytes;
        try (Factors factors = solver.factor(new double[][] {kappa})) {
            bytes = liveBytes() - before;
            Reference.reachabilityFence(factors);
        }
        double seconds = Bench.warmSeconds(runs, () -> solve(solver, kappa, load));
        double start = processorSeconds();
        for (int run = 0; run < runs; run++) {
            solve(solver, kappa, load);
        }
        double work = (processorSeconds() - start) / runs;
        Bench.print(
                "%,5d cells, threads = %d: %.3f s, %.3f s of processor time, %.1f MB",
                cells, threads, seconds, work, bytes / 1e6);
        return new Cost(seconds, work, bytes);
    }

    /** Of all threads, the collector's too. */
    private static double processorSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    private static void solve(Solver solver, double[] kappa, double[] load) {
        try (Factors factors = solver.factor(new double[][] {kappa})) {
            factors.solve(new double[][] {load});
            factors.failure(0).ifPresent(reason -> {
                throw new IllegalStateException(reason);
            });
        }
    }

    /** The solver asks its context for nothing but the threads. */
    private static BddcSolver solver(int cells, int threads, Map<String, ?> settings) {
        Context context = (Context) Proxy.newProxyInstance(
                Context.class.getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> threads);
        return new BddcProvider().prepare(Squares.system(cells), new int[0], Settings.of(settings), context);
    }

    private static double[] load(int cells) {
        return new SplittableRandom(1)
                .doubles((cells + 1L) * (cells + 1), -1, 1)
                .toArray();
    }

    /** As the collector left it, without the buffers that threads have claimed since. */
    private static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
    }
}
