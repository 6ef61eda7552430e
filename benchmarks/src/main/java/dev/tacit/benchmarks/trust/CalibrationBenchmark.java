package dev.tacit.benchmarks.trust;

import dev.tacit.benchmarks.Bench;
import dev.tacit.benchmarks.Shipped;
import dev.tacit.commands.simulate.Simulation;
import dev.tacit.commands.simulate.Simulator;
import dev.tacit.core.Study;
import dev.tacit.core.Workbench;
import dev.tacit.core.run.RunDestination;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.OpenOptions;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How often the 90% intervals of auto cover truths drawn from the prior, smooth and rough. Takes minutes.
 *
 * <p>The noise is the example's, whatever the truth. Every run counts, reliable or not. The system properties
 * {@code truths} and {@code sampler} change the experiment.
 */
public final class CalibrationBenchmark {
    private static final int TRUTHS = Integer.getInteger("truths", 200);
    private static final String SAMPLER = System.getProperty("sampler", "auto");
    private static final int THREADS = Runtime.getRuntime().availableProcessors();

    private CalibrationBenchmark() {}

    public static void main(String[] args) throws IOException {
        calibrate("Smooth (length 0.71, 30 modes)", "prior.modes=30");
        calibrate("Rough (length 0.2, 100 modes)", "prior.modes=100", "prior.length=0.2");
    }

    private static void calibrate(String name, String... prior) throws IOException {
        Workbench workbench = new Workbench(Shipped.providers());
        List<double[]> covered = new ArrayList<>();
        Map<String, Integer> outcomes = new TreeMap<>();
        for (int truth = 1; truth <= TRUTHS; truth++) {
            List<String> keys = new ArrayList<>(List.of(prior));
            keys.addAll(List.of(
                    "model.cells=16",
                    "optimizer.grids=[]",
                    "model.forecasts=[{name=\"centre\", x=0.5, y=0.5}, {name=\"corner\", x=0.15, y=0.85}]",
                    "sampler.seed=" + truth));
            Simulation made = Simulator.simulate(
                    workbench,
                    Bench.EXAMPLE,
                    new OpenOptions(keys, 1, Map.of()),
                    RunDestination.bare(Bench.freshFolder()),
                    Listener.SILENT);
            try (Study study = Bench.open(made.study(), THREADS)) {
                Summary run =
                        Bench.sample(study, "sampler.type=" + SAMPLER, "sampler.ess=300", "sampler.max_solves=4e5");
                covered.add(covers(run, made));
                String sampler =
                        run.chosen() == null ? run.sampler() : run.chosen().sampler();
                outcomes.merge(sampler + (run.exitStatus() == 0 ? "" : ", not reliable"), 1, Integer::sum);
            }
        }
        int m = covered.get(0).length - 2;
        double binomial = Math.sqrt(0.9 * 0.1 / TRUTHS);
        Bench.print("%s, %d truths: %s. Binomial error %.1f%%", name, TRUTHS, outcomes, 100 * binomial);
        print("all parameters", covered, 0, m);
        print("theta1 to theta10", covered, 0, 10);
        print("theta1", covered, 0, 1);
        print("head at the centre", covered, m, m + 1);
        print("head far from the data", covered, m + 1, m + 2);
        double[] rates = IntStream.range(0, m)
                .mapToDouble(k -> mean(rates(covered, k, k + 1)))
                .sorted()
                .toArray();
        Bench.print(
                "  single parameters: %.1f%% to %.1f%%, and %d of %d beyond two binomial errors",
                100 * rates[0],
                100 * rates[m - 1],
                Arrays.stream(rates)
                        .filter(rate -> Math.abs(rate - 0.9) > 2 * binomial)
                        .count(),
                m);
    }

    /** 1 or 0 for each parameter, then for each forecast. */
    private static double[] covers(Summary run, Simulation made) throws IOException {
        List<double[]> intervals = new ArrayList<>();
        run.parameters().forEach(found -> intervals.add(new double[] {found.q05(), found.q95()}));
        run.forecasts().forEach(found -> intervals.add(new double[] {found.q05(), found.q95()}));
        List<String> lines = Files.readAllLines(made.truth());
        double[] covers = new double[intervals.size()];
        for (int k = 0; k < covers.length; k++) {
            double truth = Double.parseDouble(lines.get(k + 1).split(",")[2]);
            covers[k] = intervals.get(k)[0] <= truth && truth <= intervals.get(k)[1] ? 1 : 0;
        }
        return covers;
    }

    /** The error comes from the scatter over truths, since the quantities of one truth are not independent. */
    private static void print(String name, List<double[]> covered, int from, int to) {
        double[] rates = rates(covered, from, to);
        double mean = mean(rates);
        double variance = mean(
                Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).toArray());
        Bench.print("  %-24s %.1f%% +- %.1f", name, 100 * mean, 100 * Math.sqrt(variance / (rates.length - 1)));
    }

    private static double[] rates(List<double[]> covered, int from, int to) {
        return covered.stream()
                .mapToDouble(truth -> mean(Arrays.copyOfRange(truth, from, to)))
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
