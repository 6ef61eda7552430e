package dev.tacit.report.digest;

import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** All that the figures need of the draws. It streams them twice, and holds only their weights. */
public final class DrawDigest {
    private static final int MOST_PLOTTED = 12;
    private static final int SCATTERED = 1000;

    private final Kind kind;
    private final double[] weights;
    private final double[] chances;
    private final List<VariableTally> parameters = new ArrayList<>();
    private final List<VariableTally> forecasts = new ArrayList<>();
    private final List<VariableTally> noise = new ArrayList<>();
    private final List<VariableTally> traced = new ArrayList<>();
    private final List<VariableTally> all = new ArrayList<>();
    private final int[] resampled;
    private final List<double[]> scatter = new ArrayList<>();
    private final double[] counts = new double[VariableTally.POINTS];
    private final int[] steps = new int[VariableTally.TRACES];
    private final int stride;
    private final int groups;
    private int seen;

    public DrawDigest(StoredRun run) {
        Summary summary = run.summary();
        kind = Objects.requireNonNullElse(summary.kind(), Kind.WEIGHTED);
        var stored = run.draws().weights();
        DrawAnalysis analysis = DrawAnalysis.of(
                kind, stored.logWeights(), stored.negative(), stored.groups(), summary.paretoSmoothing());
        weights = analysis.usable() ? analysis.weights() : new double[0];
        chances = analysis.usable() ? analysis.chances() : new double[0];
        groups = Arrays.stream(stored.groups()).max().orElse(0) + 1;
        stride = weights.length / groups / VariableTally.POINTS + 1;
        resampled = analysis.resample(Math.min(SCATTERED, weights.length), new SplittableRandom(summary.seed()));
        Arrays.sort(resampled);
        if (usable()) {
            choose(run.problem(), summary);
            run.draws().forEach(this::add);
        }
    }

    /** Whether any draw has weight. If not, there are no tallies. */
    public boolean usable() {
        return weights.length > 0;
    }

    public Kind kind() {
        return kind;
    }

    /** Signed, with a sum of 1. */
    public double[] weights() {
        return weights;
    }

    /** Weights that are never negative. */
    public double[] chances() {
        return chances;
    }

    /** The indices of some equally weighted draws. */
    public int[] resampled() {
        return resampled;
    }

    public List<VariableTally> parameters() {
        return parameters;
    }

    public List<VariableTally> forecasts() {
        return forecasts;
    }

    /** The noise model's own parameters. */
    public List<VariableTally> noise() {
        return noise;
    }

    /** The first parameters, and the one whose chains agree least. */
    public List<VariableTally> traced() {
        return traced;
    }

    /** Equally weighted draws of the plotted parameters. */
    public List<double[]> scatter() {
        return scatter;
    }

    /** How many draws each running mean takes in. 0 where it has none. */
    public double[] counts() {
        return counts;
    }

    public int groups() {
        return groups;
    }

    /** How many steps of a chain lie between the points of its trace. */
    public int stride() {
        return stride;
    }

    private void choose(ProblemRecord problem, Summary summary) {
        double effective = Double.isNaN(summary.ess()) ? weights.length : summary.ess();
        int bins = (int) Math.max(12, Math.min(60, 2.2 * Math.cbrt(effective)));
        int worst = 0;
        for (int k = 0; k < problem.dimension(); k++) {
            worst = summary.parameters().get(k).rhat()
                            > summary.parameters().get(worst).rhat()
                    ? k
                    : worst;
        }
        for (int k = 0; k < problem.dimension(); k++) {
            if (k < MOST_PLOTTED || k == worst) {
                PlottedVariable variable =
                        PlottedVariable.of(summary.parameters().get(k), problem.parameterColumn(k), k);
                // A bin that straddled a bound of the prior would look too low.
                ParameterTransform transform = ParameterTransform.of(problem, k);
                double low = Math.max(variable.low(), transform.least());
                double high = Math.min(variable.high(), transform.greatest());
                VariableTally tally = low < high
                        ? new VariableTally(variable, low, high, bins)
                        : new VariableTally(variable, variable.low(), variable.high(), bins);
                all.add(tally);
                if (k < MOST_PLOTTED) {
                    parameters.add(tally);
                }
                if (k == worst || k < (worst < 3 ? 3 : 2)) {
                    traced.add(tally);
                }
            }
        }
        for (int j = 0; j < Math.min(MOST_PLOTTED, summary.forecasts().size()); j++) {
            keep(forecasts, PlottedVariable.of(summary.forecasts().get(j), problem.forecastColumn(j)), bins);
        }
        for (int i = 0; i < summary.noiseParameters().size(); i++) {
            keep(noise, PlottedVariable.of(summary.noiseParameters().get(i), problem.noiseColumn(i), -1), bins);
        }
    }

    private void keep(List<VariableTally> list, PlottedVariable variable, int bins) {
        if (Double.isFinite(variable.median())) {
            VariableTally tally = new VariableTally(variable, variable.low(), variable.high(), bins);
            list.add(tally);
            all.add(tally);
        }
    }

    private void add(DrawRow row) {
        int index = seen++;
        int point = (int) (((long) seen * VariableTally.POINTS - 1) / weights.length);
        counts[point] = seen;
        int step = kind == Kind.CHAINS && row.group() < VariableTally.TRACES ? steps[row.group()]++ : -1;
        for (VariableTally tally : all) {
            double value = row.values()[tally.variable().column()];
            tally.add(value, weights[index]);
            tally.markMean(point);
            if (step >= 0 && step % stride == 0 && step / stride < VariableTally.POINTS) {
                tally.trace(row.group())[step / stride] = value;
            }
        }
        while (scatter.size() < resampled.length && resampled[scatter.size()] == index) {
            double[] values = new double[parameters.size()];
            for (int k = 0; k < values.length; k++) {
                values[k] = row.values()[parameters.get(k).variable().column()];
            }
            scatter.add(values);
        }
    }
}
