package dev.tacit.benchmarks.modflow;

import dev.tacit.benchmarks.Bench;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A sample and a gradient of the native MODFLOW engine on one thread, beside a run of mf6.
 *
 * <p>JAVA_OPTS=-Dsimulation=FILE times another than the generated valley. Give it PROFILE_OPTION DETAIL.
 */
public final class ModflowSpeedBenchmark {
    private ModflowSpeedBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        String given = System.getProperty("simulation");
        TimedSimulation model =
                new TimedSimulation(given == null ? new ValleyModel(36, 1).write(Bench.freshFolder()) : Path.of(given));
        int batch = model.batchSize();
        double[][] program = {model.programSeconds(), model.programSeconds(), model.programSeconds()};
        double[][] rounds = new double[15][];
        for (int round = -25; round < rounds.length; round++) {
            rounds[Math.max(0, round)] = new double[] {
                model.forwardSeconds(batch),
                model.gradientSeconds(batch),
                model.forwardSeconds(1),
                model.gradientSeconds(1),
                round % 4 == 0 ? model.rowSeconds() : Double.NaN
            };
        }
        Bench.compare("A sample in a batch of " + batch, median(rounds, 0), "a run of mf6", median(program, 0), 10);
        Bench.print(
                "mf6's solves alone take %.1f ms, or %.1f samples",
                1e3 * median(program, 1), median(program, 1) / median(rounds, 0));
        Bench.print(
                "With its gradient: %.2f ms, or %.2f samples (target 2)",
                1e3 * median(rounds, 1), median(rounds, 1) / median(rounds, 0));
        Bench.print(
                "One point alone: %.2f ms, and %.2f ms with its gradient",
                1e3 * median(rounds, 2), 1e3 * median(rounds, 3));
        Bench.print("A row of the Jacobian: %.2f ms", 1e3 * median(rounds, 4));
    }

    private static double median(double[][] rounds, int column) {
        return Bench.median(Stream.of(rounds)
                .mapToDouble(round -> round[column])
                .filter(Double::isFinite)
                .toArray());
    }
}
