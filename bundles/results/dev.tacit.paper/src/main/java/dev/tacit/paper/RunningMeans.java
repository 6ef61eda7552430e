package dev.tacit.paper;

import dev.tacit.api.InputException;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Panels;
import dev.tacit.plot.Series;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One run's estimate of each mean after more and more of its draws.
 *
 * @param solves what each count of draws cost, with the MAP, the Hessian and warm-up
 * @param means one curve for each of the parameters
 */
record RunningMeans(
        String label, String sampler, List<String> parameters, double[] counts, double[] solves, List<double[]> means) {
    private static final int POINTS = 80;

    static RunningMeans of(StoredRun run, int[] parameters) {
        double[] weights = PaperFigures.weights(run);
        int n = weights.length;
        double first = Math.min(10, n);
        double[] counts = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> Math.rint(first * Math.pow(n / first, (double) i / POINTS)))
                .distinct()
                .toArray();
        // A run records only its whole cost, which is spread evenly over its warm-up steps and its draws.
        Summary summary = run.summary();
        int chains = Arrays.stream(run.draws().weights().groups()).max().orElse(0) + 1;
        double warmup = chains * summary.diagnostics().getOrDefault("warmup", 0.0);
        double each = summary.solves().sample() / (warmup + n);
        return new RunningMeans(
                String.valueOf(run.folder().toAbsolutePath().normalize().getFileName()),
                summary.sampler(),
                Arrays.stream(parameters).mapToObj(run.problem().names()::get).toList(),
                counts,
                Arrays.stream(counts)
                        .map(count -> summary.solves().total() - each * (n - count))
                        .toArray(),
                Arrays.stream(parameters)
                        .mapToObj(k -> running(PaperFigures.column(run, k), weights, counts))
                        .toList());
    }

    /** The weighted mean of the first so many values, for each of the rising counts. */
    static double[] running(double[] values, double[] weights, double[] counts) {
        double[] means = new double[counts.length];
        double sum = 0;
        double total = 0;
        for (int c = 0, i = 0; c < counts.length; c++) {
            for (; i < counts[c]; i++) {
                sum += weights[i] == 0 ? 0 : weights[i] * values[i];
                total += weights[i];
            }
            means[c] = sum / total;
        }
        return means;
    }

    /** Each sampler has a colour. A further run of the same sampler is dashed. */
    static String svg(List<RunningMeans> runs) {
        List<String> parameters = runs.get(0).parameters;
        if (runs.stream().anyMatch(run -> !run.parameters.equals(parameters))) {
            throw new InputException("The runs have different parameters. Name shared ones with --parameters.");
        }
        List<String> samplers = runs.stream().map(RunningMeans::sampler).toList();
        List<String> distinct = samplers.stream().distinct().toList();
        List<Chart> charts = new ArrayList<>();
        for (int panel = 0; panel < 2 * parameters.size(); panel++) {
            int k = panel / 2;
            boolean byCost = panel % 2 == 1;
            Chart chart = new Chart(
                            "",
                            new Axis(byCost ? "fine solves" : "samples").log(),
                            new Axis("mean of " + parameters.get(k)))
                    .size(430, 170);
            for (int r = 0; r < runs.size(); r++) {
                RunningMeans run = runs.get(r);
                Series line = Series.line(byCost ? run.solves : run.counts, run.means.get(k))
                        .ink(Ink.of(distinct.indexOf(run.sampler)))
                        .named(k == parameters.size() - 1 ? run.label : "");
                chart.add(samplers.indexOf(run.sampler) < r ? line.dashed() : line);
            }
            charts.add(chart);
        }
        return Panels.svg("Running means against samples and against solves", 2, charts);
    }
}
