package dev.tacit.benchmarks.modflow;

import dev.tacit.benchmarks.Bench;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The native MODFLOW engine with ten times the cells and ten times the steps, up to 100,000 cells in a heap of 2 GB.
 *
 * <p>JVM options: -Xmx2g
 */
public final class ModflowScalingBenchmark {
    private ModflowScalingBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        TimedSimulation warm = new TimedSimulation(new ValleyModel(18, 1).write(Bench.freshFolder()));
        IntStream.range(0, 100).forEach(round -> warm.gradientSeconds(round % 2 == 0 ? warm.batchSize() : 1));
        Bench.print("  cells  steps  batch  sample (s)  with gradient (s)  mf6 (s)  kept (MB)");
        for (ValleyModel valley : List.of(
                new ValleyModel(18, 1),
                new ValleyModel(58, 1),
                new ValleyModel(58, 10),
                new ValleyModel(183, 1),
                new ValleyModel(183, 3))) {
            double before = Bench.megabytes();
            TimedSimulation model = new TimedSimulation(valley.write(Bench.freshFolder()));
            int batch = model.batchSize();
            double sample = model.forwardSeconds(batch);
            double gradient = model.gradientSeconds(batch);
            double kept = Bench.megabytes() - before;
            Bench.print(
                    "%7d %6d %6d %11.4f %18.4f %8.2f %10.0f",
                    valley.cells(), valley.steps(), batch, sample, gradient, model.programSeconds()[0], kept);
        }
    }
}
