package dev.tacit.benchmarks.speed;

import dev.tacit.api.inference.Target;
import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The example's objective with its gradient, batched on one thread, beside the native baseline's bare solve. */
public final class GradientBenchmark {
    private static final int POINTS = 512;

    private GradientBenchmark() {}

    public static void main(String[] args) {
        try (Study study = Bench.open(Bench.EXAMPLE, 1)) {
            Target target = study.target();
            SplittableRandom random = new SplittableRandom(1);
            double[][] thetas = new double[POINTS][];
            Arrays.setAll(thetas, b -> random.doubles(target.dimension(), -1, 1).toArray());
            double seconds = Bench.warmSeconds(21, () -> target.gradients(thetas)) / POINTS;
            Bench.compare("Value with gradient, 64 cells, one thread", seconds, "baseline", Bench.baseline(64), 4);
        }
    }
}
