package dev.tacit.benchmarks.speed;

import dev.tacit.benchmarks.Bench;
import dev.tacit.solver.frontal.FrontalSolver;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The solver's kernels under JMH, as shares of the core's measured multiply-add peak. */
public final class KernelsBenchmark {
    private KernelsBenchmark() {}

    public static void main(String[] args) throws RunnerException {
        double peak = Peak.MULTIPLY_ADDS / seconds(Peak.class, "fused", "", 0);
        print("Peak: fused multiply-adds in registers", peak, peak);
        print("The same, not fused", Peak.MULTIPLY_ADDS / seconds(Peak.class, "separate", "", 0), peak);
        for (String kernels : List.of("lanes", "rows", "scalar")) {
            int lanes = Solves.kernels(kernels).lanes();
            print(
                    "Update of a panel, " + kernels,
                    lanes * Updates.MULTIPLY_ADDS / seconds(Updates.class, "update", kernels, 0),
                    peak);
            for (int cells : new int[] {64, 256}) {
                double each = seconds(Solves.class, "solve", kernels, cells) / lanes;
                long work = new FrontalSolver(Squares.system(cells), new int[0]).multiplyAdds();
                String name =
                        String.format(Locale.ROOT, "Solve, %d cells, %s: %.3g ms each", cells, kernels, 1e3 * each);
                print(name, work / each, peak);
            }
        }
    }

    private static void print(String name, double multiplyAdds, double peak) {
        Bench.print(
                "%-44s%7.2f G multiply-adds a second, %3.0f%% of peak",
                name, multiplyAdds / 1e9, 100 * multiplyAdds / peak);
    }

    /** The fastest of 20 iterations in a fresh JVM, since the speed of a shared core varies from one row to the next. */
    private static double seconds(Class<?> type, String method, String kernels, int cells) throws RunnerException {
        RunResult result = new Runner(new OptionsBuilder()
                        .include(type.getName() + "." + method + "$")
                        .param("kernels", kernels)
                        .param("cells", String.valueOf(cells))
                        .forks(1)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(1500))
                        .measurementIterations(20)
                        .measurementTime(TimeValue.milliseconds(150))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        return 1 / result.getPrimaryResult().getStatistics().getMax();
    }
}
