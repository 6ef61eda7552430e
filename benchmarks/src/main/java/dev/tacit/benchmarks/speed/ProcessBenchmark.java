package dev.tacit.benchmarks.speed;

import dev.tacit.benchmarks.Bench;

/** The example as a whole process, with start-up and report, beside 10,000 baseline solves spread over two cores. */
public final class ProcessBenchmark {
    private ProcessBenchmark() {}

    public static void main(String[] args) {
        double baseline = 10_000 * Bench.baseline(64) / 2;
        Bench.compare("Whole process, two threads", seconds(5, ""), "baseline", baseline, 2);
        Bench.compare("The same in a 256 MB heap", seconds(3, " -Xmx256m"), "baseline", baseline, 2);
    }

    private static double seconds(int runs, String options) {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            ProcessBuilder tacit = new ProcessBuilder(
                    "./tacit",
                    "run",
                    Bench.EXAMPLE.toString(),
                    "--threads",
                    "2",
                    "--out",
                    Bench.freshFolder().toString());
            tacit.environment().merge("JAVA_OPTS", options, String::concat);
            seconds[run] = Bench.seconds(() -> Bench.execute(tacit));
        }
        return Bench.median(seconds);
    }
}
