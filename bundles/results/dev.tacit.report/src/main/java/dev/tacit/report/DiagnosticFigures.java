package dev.tacit.report;

import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Markup;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.VariableTally;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Figures that show whether the sampler worked. */
final class DiagnosticFigures {
    private static final int BINS = 40;
    private static final double LIGHTEST = -4;
    private static final int MOST_MEANS = 6;

    private DiagnosticFigures() {}

    static void add(Page page, Summary summary, DrawDigest digest) {
        page.section("Diagnostics");
        figures(page, summary);
        if (!digest.usable()) {
            return;
        }
        MisfitHistory.add(page, summary.diagnostics());
        if (digest.kind() == Kind.CHAINS) {
            traces(page, summary, digest);
        } else if (digest.kind() != Kind.APPROXIMATE) {
            weights(page, digest);
        }
        List<Chart> means = new ArrayList<>();
        List<VariableTally> tallies = new ArrayList<>(
                digest.forecasts().subList(0, Math.min(3, digest.forecasts().size())));
        tallies.addAll(digest.parameters());
        for (VariableTally tally : tallies.subList(0, Math.min(MOST_MEANS, tallies.size()))) {
            means.add(runningMean(digest, tally));
        }
        page.figure(
                "running-means",
                "Means as the draws came in. The band is twice the Monte Carlo error of the whole run,"
                        + " scaled to the draws so far. A mean that still jumps or drifts out of its band has not settled.",
                3,
                means);
    }

    private static void traces(Page page, Summary summary, DrawDigest digest) {
        double[] steps = new double[VariableTally.POINTS];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = 1 + (double) i * digest.stride();
        }
        int chains = Math.min(VariableTally.TRACES, digest.groups());
        List<Chart> charts = new ArrayList<>();
        for (VariableTally tally : digest.traced()) {
            Summary.Quantity q = summary.parameters().get(tally.variable().parameter());
            Axis x = new Axis("step after warm-up")
                    .whole()
                    .range(0, Math.ceil((double) summary.samples() / digest.groups()));
            Chart chart = new Chart("R-hat " + Numbers.within(q.rhat(), 0.01) + ": " + q.name(), x, new Axis(q.name()));
            for (int chain = 0; chain < chains; chain++) {
                chart.add(Series.line(steps, tally.trace(chain))
                        .ink(Ink.of(chain))
                        .faint()
                        .named(chain == 0 ? "chain 1" : String.valueOf(chain + 1)));
            }
            charts.add(chart);
        }
        page.figure(
                "traces",
                "Traces of " + chains + " of the " + digest.groups() + " chains, for the first parameters and for the"
                        + " one with the largest R-hat. Chains that mix well overlap, and show no trend.",
                3,
                charts);
    }

    private static void weights(Page page, DrawDigest digest) {
        double[] sizes = new double[digest.weights().length];
        double total = 0;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(digest.weights()[i]);
            total += sizes[i];
        }
        Arrays.sort(sizes);
        String signs = digest.kind() == Kind.CORRECTED ? " A negative weight counts here by its size." : "";
        page.figure(
                "weights",
                "The importance weights. They are sound when they gather near their mean, and unsound when a few"
                        + " draws carry much of the total." + signs,
                3,
                List.of(histogram(sizes, total), concentration(sizes, total)));
    }

    /** Even in the logarithm. The first bin also takes all that is lighter, failed draws included. */
    private static Chart histogram(double[] sorted, double total) {
        double mean = total / sorted.length;
        double low = Math.min(-0.1, Math.max(LIGHTEST, Math.log10(sorted[0] / mean)));
        double high = Math.max(0.1, Math.log10(sorted[sorted.length - 1] / mean));
        double[] edges = new double[BINS + 1];
        for (int i = 0; i <= BINS; i++) {
            edges[i] = Math.pow(10, low + (high - low) * i / BINS);
        }
        double[] counts = new double[BINS];
        int bin = 0;
        for (double size : sorted) {
            while (bin < BINS - 1 && size / mean >= edges[bin + 1] * (1 - 1e-9)) {
                bin++;
            }
            counts[bin]++;
        }
        String label = low == LIGHTEST ? "weight / mean (first bin: all lighter ones too)" : "weight / mean weight";
        return new Chart("Weights", new Axis(label).log(), new Axis("draws").whole())
                .add(Series.histogram(edges, counts));
    }

    private static Chart concentration(double[] sorted, double total) {
        int points = 100;
        double[] ranks = new double[points];
        double[] shares = new double[points];
        double[] even = new double[points];
        int taken = 0;
        double sum = 0;
        for (int i = 0; i < points; i++) {
            ranks[i] = (double) Math.round(Math.pow(sorted.length, i / (points - 1.0)));
            while (taken < ranks[i]) {
                sum += sorted[sorted.length - ++taken];
            }
            shares[i] = 100 * sum / total;
            even[i] = 100 * ranks[i] / sorted.length;
        }
        return new Chart(
                        "Weight in the heaviest draws",
                        new Axis("number of draws").log(),
                        new Axis("% of all weight").include(0))
                .add(Series.line(ranks, shares).named("this run"))
                .add(Series.line(ranks, even).ink(Ink.GREY).dashed().named("equal weights"));
    }

    private static Chart runningMean(DrawDigest digest, VariableTally tally) {
        double[] counts = digest.counts();
        double[] x = new double[counts.length];
        double[] mean = new double[counts.length];
        double[] low = new double[counts.length];
        double[] high = new double[counts.length];
        int points = 0;
        // The first few percent are too wild to share a scale with the rest.
        for (int i = counts.length / 40; i < counts.length; i++) {
            if (counts[i] > 0) {
                double error = 2 * tally.variable().mcse() * Math.sqrt(digest.weights().length / counts[i]);
                x[points] = counts[i];
                mean[points] = tally.runningMean()[i];
                low[points] = mean[points] - error;
                high[points] = mean[points++] + error;
            }
        }
        x = Arrays.copyOf(x, points);
        String name = tally.variable().name();
        return new Chart(name, new Axis("draws").whole().include(0), new Axis("mean"))
                .size(360, 140)
                .add(Series.band(x, Arrays.copyOf(low, points), Arrays.copyOf(high, points)))
                .add(Series.level(mean[points - 1]).ink(Ink.GREY).dashed())
                .add(Series.line(x, Arrays.copyOf(mean, points)));
    }

    private static void figures(Page page, Summary summary) {
        Markup body = page.body().open("dl");
        String handedTo =
                summary.chosen() == null ? "" : ": " + summary.chosen().sampler();
        body.open("div")
                .element("dt", "Sampler")
                .element("dd", summary.sampler() + handedTo)
                .close("div");
        figure(body, "Draws", summary.samples(), Numbers.count(summary.samples()));
        figure(body, "Failed model runs", summary.failed() > 0 ? 1 : Double.NaN, Numbers.count(summary.failed()));
        figure(
                body,
                "Effective sample size",
                summary.reliable() == null ? Double.NaN : summary.ess(),
                Numbers.brief(summary.ess()));
        figure(body, "R (1 is best)", summary.r(), Numbers.brief(summary.r()));
        figure(body, "Pareto k", summary.paretoK(), Numbers.within(summary.paretoK(), 0.1));
        figure(body, "Largest R-hat", summary.rhat(), Numbers.within(summary.rhat(), 0.01));
        double error = summary.logEvidenceMcse();
        String give = error > 1e-4 ? " \u00b1 " + Numbers.within(error, 10 * error) : "";
        figure(
                body,
                "Log evidence",
                summary.logEvidence(),
                Numbers.within(summary.logEvidence(), 10 * Math.max(1e-4, error)) + give);
        figure(
                body,
                "Fine solves",
                summary.solves().total(),
                Numbers.brief(summary.solves().total()));
        body.close("dl");
    }

    /** Leaves out a figure that does not apply. */
    private static void figure(Markup body, String name, double value, String shown) {
        if (!Double.isNaN(value)) {
            body.open("div").element("dt", name).element("dd", shown).close("div");
        }
    }
}
