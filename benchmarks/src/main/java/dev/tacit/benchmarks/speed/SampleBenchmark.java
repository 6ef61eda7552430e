package dev.tacit.benchmarks.speed;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import java.util.Arrays;

/**
 * A whole sample of the example, warm, beside the native baseline's bare solve.
 *
 * <p>The time is the sampling stage of a real run: draw, field, assembly, solve and weight.
 */
public final class SampleBenchmark {
    private SampleBenchmark() {}

    public static void main(String[] args) {
        double one = secondsEach(64, 1, 10_000);
        Bench.compare("Whole sample, 64 cells, one thread", one, "baseline", Bench.baseline(64), 10);
        Bench.compare("Whole sample, 64 cells, two threads", secondsEach(64, 2, 10_000), "one thread", one, 1.7);
        Bench.compare(
                "Whole sample, 256 cells, one thread", secondsEach(256, 1, 160), "baseline", Bench.baseline(256), 5);
    }

    /** The median of five runs, after two that warm the compiler. */
    private static double secondsEach(int cells, int threads, int samples) {
        try (Study study = Bench.open(Bench.EXAMPLE, threads, "model.cells=" + cells)) {
            double[] seconds = new double[7];
            Arrays.setAll(
                    seconds,
                    run -> Bench.sample(study, "sampler.samples=" + samples)
                            .seconds()
                            .sample());
            return Bench.median(Arrays.copyOfRange(seconds, 2, 7)) / samples;
        }
    }
}
