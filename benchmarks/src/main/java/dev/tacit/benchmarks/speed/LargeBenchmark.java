package dev.tacit.benchmarks.speed;

import dev.tacit.api.inference.Target;
import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import java.util.SplittableRandom;

/**
 * One solve with a million unknowns, on two threads in a 2 GB heap, beside the native baseline.
 *
 * <p>The time includes the field and the assembly. As in the baseline, the analysis of the pattern is reused.
 *
 * <p>JVM options: -Xmx2g
 */
public final class LargeBenchmark {
    private LargeBenchmark() {}

    public static void main(String[] args) {
        for (int threads = 2; threads > 0; threads--) {
            long start = System.nanoTime();
            try (Study study = Bench.open(Bench.EXAMPLE, threads, "model.cells=1024")) {
                Target target = study.target();
                double[][] theta = {
                    new SplittableRandom(1).doubles(target.dimension(), -1, 1).toArray()
                };
                if (target.values(theta).get(0).failed()) {
                    throw new IllegalStateException("the solve failed");
                }
                double first = (System.nanoTime() - start) / 1e9;
                double seconds = Bench.warmSeconds(5, () -> target.values(theta));
                String work = "One solve, 1,024 cells, " + (threads == 1 ? "one thread" : "two threads");
                Bench.compare(work, seconds, "baseline", Bench.baseline(1024), 1);
                Bench.print("  opening the study, the analysis and the first solve: %.1f s", first);
            }
        }
    }
}
