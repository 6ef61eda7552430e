package dev.tacit.benchmarks.speed;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import java.util.List;

/** The share of the example's sampling time that goes on writing draws to disk. */
public final class SavingBenchmark {
    private static final int WARM_UP = 1;
    private static final int RUNS = 3;

    private SavingBenchmark() {}

    /** Notes when the sampler's first and last calls end. The summary's seconds cover the calls alone. */
    private static final class Clock implements Listener {
        private long first;
        private long last;

        @Override
        public void progress(String activity, double done, double total) {
            if (total > 0) {
                last = System.nanoTime();
                first = first == 0 ? last : first;
            }
        }
    }

    public static void main(String[] args) {
        try (Study study = Bench.open(Bench.EXAMPLE, 2)) {
            double[] shares = new double[RUNS];
            for (int run = -WARM_UP; run < RUNS; run++) {
                Clock clock = new Clock();
                // Long enough to wait for the disk several times, and for the first call not to matter.
                double sampling = study.sample(
                                List.of("sampler.samples=60000"), RunDestination.bare(Bench.freshFolder()), clock)
                        .summary()
                        .seconds()
                        .sample();
                shares[Math.max(0, run)] = (clock.last - clock.first) / 1e9 / sampling - 1;
            }
            Bench.print(
                    "Between the sampler's calls, saving included: %.1f%% of their time", 100 * Bench.median(shares));
        }
    }
}
