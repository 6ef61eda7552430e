package dev.tacit.benchmarks.sampling;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The example at an effective sample size of 10,000, by multilevel and by the linear map, over nine seeds. */
public final class MultilevelBenchmark {
    private static final int SEEDS = 9;

    private MultilevelBenchmark() {}

    public static void main(String[] args) {
        try (Study study = Bench.open(Bench.EXAMPLE, Runtime.getRuntime().availableProcessors())) {
            double linear = secondsOf(study, "linear");
            Bench.compare("multilevel at an ess of 10,000", secondsOf(study, "multilevel"), "linear", linear, 1);
        }
    }

    /** Prints the fine solves, set-up included. The median seconds include summing up, and leave out a run to warm up. */
    private static double secondsOf(Study study, String sampler) {
        List<Summary> runs = new ArrayList<>();
        double[] seconds = new double[SEEDS + 1];
        for (int seed = 0; seed <= SEEDS; seed++) {
            String[] keys = {"sampler.type=" + sampler, "sampler.ess=10000", "sampler.seed=" + seed};
            seconds[seed] = Bench.seconds(() -> runs.add(Bench.sample(study, keys)));
        }
        double[] costs = runs.stream()
                .skip(1)
                .mapToDouble(run -> run.solves().total() / run.ess())
                .sorted()
                .toArray();
        Bench.print(
                "%-12s%.3f fine solves an effective sample (%.3f to %.3f)",
                sampler, Bench.median(costs), costs[0], costs[SEEDS - 1]);
        return Bench.median(Arrays.copyOfRange(seconds, 1, SEEDS + 1));
    }
}
