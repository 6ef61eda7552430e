package dev.tacit.benchmarks.sampling;

import dev.tacit.benchmarks.Bench;
import dev.tacit.core.Study;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The ensemble's error against the reference posteriors, for a budget of model runs. */
public final class EnsembleBenchmark {
    private static final int SEEDS = 3;

    private EnsembleBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path paper = Path.of("itests/reference/paper/observations.csv").toAbsolutePath();
        measure("paper", new String[] {"observations.file=" + paper}, 320);
        measure("rough", AutoBenchmark.ROUGH, 320, 2050);
        measure("tight", AutoBenchmark.TIGHT, 320, 2050);
    }

    private static void measure(String name, String[] problem, int... budgets) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("itests/reference", name, "parameters.csv"));
        double[] mean = column(lines, "mean");
        double[] sd = column(lines, "sd");
        try (Study study = Bench.open(Bench.EXAMPLE, 1, problem)) {
            for (int budget : budgets) {
                List<Summary> runs = IntStream.rangeClosed(1, SEEDS)
                        .mapToObj(seed -> Bench.sample(
                                study, "sampler.type=ensemble", "sampler.max_solves=" + budget, "sampler.seed=" + seed))
                        .toList();
                Bench.print(
                        "%-6s %,5d runs: %3d members, rms error of the means %.2f sd, median ratio of the sds %.2f, %d warnings",
                        name,
                        budget,
                        runs.get(0).samples(),
                        median(
                                runs,
                                run -> Math.sqrt(Arrays.stream(each(run, (q, k) -> (q.mean() - mean[k]) / sd[k]))
                                        .map(error -> error * error)
                                        .average()
                                        .orElseThrow())),
                        median(runs, run -> Bench.median(each(run, (q, k) -> q.sd() / sd[k]))),
                        runs.get(0).warnings().size());
            }
        }
    }

    private static double[] each(Summary run, ToDoubleBiFunction<Summary.Quantity, Integer> of) {
        return IntStream.range(0, run.parameters().size())
                .mapToDouble(k -> of.applyAsDouble(run.parameters().get(k), k))
                .toArray();
    }

    private static double median(List<Summary> runs, ToDoubleFunction<Summary> of) {
        return Bench.median(runs.stream().mapToDouble(of).toArray());
    }

    private static double[] column(List<String> lines, String name) {
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }
}
