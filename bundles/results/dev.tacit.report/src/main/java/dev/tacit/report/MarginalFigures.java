package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.ParameterTransform;
import dev.tacit.report.digest.VariableTally;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Each parameter's posterior, beside its prior and the Laplace approximation. */
final class MarginalFigures {
    private static final int OPEN_ROWS = 12;
    private static final int MOST_ROWS = 500;

    private MarginalFigures() {}

    static void add(Page page, StoredRun run, DrawDigest digest) {
        List<Summary.Quantity> all = run.summary().parameters();
        boolean field = run.problem().scalars().length == 0;
        boolean laplace = run.estimate().hasMap();
        page.section("Parameters");
        if (run.problem().coefficients().length > 0) {
            page.paragraph((field ? "The parameters are" : "After the scalars come")
                    + " the coefficients theta of the field. Under the prior, each has mean 0 and sd 1.");
        }
        if (!digest.usable()) {
            page.paragraph("No draw has weight, so there is no posterior to plot."
                    + (laplace ? " The MAP and its Laplace sd stand." : ""));
        }
        table(page, all, !field || !digest.usable());
        List<Chart> charts = new ArrayList<>();
        for (VariableTally tally : digest.parameters()) {
            charts.add(marginal(run, tally));
        }
        String cut = PagePhrases.first(charts.size(), all.size());
        for (VariableTally tally : digest.noise()) {
            boolean factor = tally.variable().name().equals(ProblemRecord.NOISE_FACTOR);
            charts.add(new Chart(
                            factor ? "Noise factor" : tally.variable().name(),
                            new Axis(factor ? "factor on the stated sd" : "value"),
                            new Axis("density"))
                    .size(360, 140)
                    .add(tally.histogram().named("posterior")));
        }
        page.figure(
                "marginals",
                "The posterior of each parameter, against its prior"
                        + (laplace ? " and the Laplace approximation at the MAP." : ".")
                        + " A prior that lies flat along the axis is much wider than the posterior." + cut,
                3,
                charts);
    }

    static void spread(Page page, StoredRun run) {
        if (run.problem().coefficients().length > 1) {
            page.figure(
                    "spread",
                    "A coefficient whose sd is still near 1 is about as uncertain as the prior had it.",
                    3,
                    spread(run));
        }
    }

    private static Chart marginal(StoredRun run, VariableTally tally) {
        int k = tally.variable().parameter();
        Summary.Quantity q = run.summary().parameters().get(k);
        ParameterTransform transform = ParameterTransform.of(run.problem(), k);
        if (!run.estimate().hasMap()) {
            return marginal(
                    q,
                    tally,
                    transform,
                    new ParameterTransform.Curve(new double[0], new double[0]),
                    tally.low(),
                    tally.high());
        }
        // The Laplace curve may widen the view, but not so far that the histogram is lost.
        double width = tally.high() - tally.low();
        double low = Math.max(
                Math.min(tally.low(), q.map() - 3 * q.laplaceSd()),
                Math.min(tally.low(), Math.max(tally.low() - 2 * width, transform.least())));
        double high = Math.min(
                Math.max(tally.high(), q.map() + 3 * q.laplaceSd()),
                Math.max(tally.high(), Math.min(tally.high() + 2 * width, transform.greatest())));
        double theta = transform.score(run.estimate().map().theta()[k], q.map());
        return marginal(
                q,
                tally,
                transform,
                transform.density(theta, q.laplaceSd() / transform.slope(theta), low, high),
                low,
                high);
    }

    private static Chart marginal(
            Summary.Quantity q,
            VariableTally tally,
            ParameterTransform transform,
            ParameterTransform.Curve laplace,
            double low,
            double high) {
        ParameterTransform.Curve prior = transform.density(0, 1, low, high);
        double peak = Arrays.stream(tally.density()).max().orElse(0);
        double curves = Math.max(
                Arrays.stream(laplace.y()).max().orElse(0),
                Arrays.stream(prior.y()).max().orElse(0));
        double top = 1.06 * (curves > peak ? Math.min(curves, 3 * peak) : peak);
        Chart chart = new Chart(
                        q.name(),
                        new Axis(Objects.toString(q.unit(), "value")).range(low, high),
                        new Axis("density").range(0, top))
                .size(360, 140)
                .add(tally.histogram().named("posterior"));
        if (laplace.x().length > 0) {
            chart.add(Series.line(laplace.x(), laplace.y()).ink(Ink.RED).named("Laplace"));
        }
        return chart.add(
                Series.line(prior.x(), prior.y()).ink(Ink.BLACK).dashed().named("prior"));
    }

    private static List<Chart> spread(StoredRun run) {
        List<Summary.Quantity> all = Arrays.stream(run.problem().coefficients())
                .mapToObj(run.summary().parameters()::get)
                .toList();
        double[] index = new double[all.size()];
        double[] sd = new double[all.size()];
        for (int k = 0; k < index.length; k++) {
            index[k] = k + 1;
            sd[k] = all.get(k).sd();
        }
        Series sampled = Series.points(index, sd).named("posterior");
        List<Chart> charts = new ArrayList<>();
        Chart spread = new Chart(
                        "Spread of each coefficient", new Axis("coefficient").whole(), new Axis("sd").include(0))
                .add(index.length > 300 ? sampled.faint() : sampled);
        if (run.estimate().hasMap()) {
            spread.add(Series.line(
                            index,
                            all.stream()
                                    .mapToDouble(Summary.Quantity::laplaceSd)
                                    .toArray())
                    .ink(Ink.RED)
                    .faint()
                    .named("Laplace"));
        }
        charts.add(spread.add(Series.level(1).ink(Ink.BLACK).dashed().named("prior")));
        double[] spectrum = run.problem().spectrum();
        if (spectrum.length == index.length) {
            charts.add(new Chart(
                            "Spectrum of the prior",
                            new Axis("coefficient").whole(),
                            new Axis("variance of its mode").log())
                    .add(Series.line(index, spectrum)));
        }
        return charts;
    }

    private static void table(Page page, List<Summary.Quantity> all, boolean open) {
        boolean chains = !Double.isNaN(all.get(0).rhat());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                        "Parameter",
                        "Mean",
                        "sd",
                        "5%",
                        "Median",
                        "95%",
                        "MAP",
                        "Laplace sd",
                        "Error of mean",
                        "ESS",
                        "R-hat")
                .subList(0, chains ? 11 : 10));
        for (Summary.Quantity q : all.subList(0, Math.min(all.size(), MOST_ROWS))) {
            double spread = q.sd() > 0 ? q.sd() : q.laplaceSd();
            int least = Numbers.excludesZero(q.q05(), q.q95()) ? 2 : 0;
            List<String> row = new ArrayList<>(List.of(q.labelled()));
            for (double value : new double[] {q.mean(), q.sd(), q.q05(), q.median(), q.q95(), q.map()}) {
                row.add(Numbers.within(value, spread, least));
            }
            row.addAll(List.of(
                    Numbers.within(q.laplaceSd(), q.laplaceSd()),
                    Numbers.within(q.mcse(), q.mcse()),
                    Numbers.brief(q.ess()),
                    Numbers.within(q.rhat(), 0.01)));
            rows.add(row.subList(0, rows.get(0).size()));
        }
        if (open && all.size() <= OPEN_ROWS) {
            page.table(1, rows);
        } else {
            page.foldedTable(
                    all.size() > MOST_ROWS
                            ? "The first " + MOST_ROWS + " of " + Numbers.count(all.size()) + " parameters"
                            : "All " + all.size() + " parameters",
                    1,
                    rows);
        }
    }
}
