package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Markup;
import dev.tacit.plot.Series;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.List;

/** What a reader needs first: whether to trust the run, and what it forecasts. */
final class OpeningSection {
    private static final int MOST_ROWS = 200;

    private OpeningSection() {}

    static void verdict(Page page, Summary summary) {
        Summary.FitCheck check = summary.fitCheck();
        boolean fitInDoubt = check != null && !check.passed();
        if (!Summary.COMPLETE.equals(summary.status())) {
            notice(
                    page,
                    "bad",
                    "Stopped early",
                    "What follows rests on the " + Numbers.count(summary.samples()) + " draws made so far.",
                    summary.reasons());
        } else if (summary.reliable() == null) {
            notice(
                    page,
                    "unsure",
                    "Approximate",
                    "These draws come from an approximation to the posterior, and nothing"
                            + " here checks it. Run a sampler that corrects it, such as linear, to find out.",
                    summary.reasons());
        } else if (summary.reliable()) {
            notice(
                    page,
                    fitInDoubt ? "unsure" : "good",
                    fitInDoubt ? "The sampler converged" : "Reliable",
                    "The sampler passed its checks, and its draws are worth about " + Numbers.count(summary.ess())
                            + " independent ones. "
                            + (check == null
                                    ? ""
                                    : check.passed()
                                            ? "The fit passed its checks too. "
                                            : "That does not make the model fit. ")
                            + "The answer still rests on the model and the prior.",
                    summary.reasons());
        } else {
            notice(page, "bad", "Not reliable", "Do not use the numbers below as they stand.", summary.reasons());
        }
        List<String> ofFit = check == null
                ? List.of()
                : check.problems().stream().map(Summary.FitProblem::warning).toList();
        if (fitInDoubt) {
            notice(page, "bad", "The fit is in doubt", "The intervals below may be wrong.", ofFit);
        }
        List<String> others = summary.warnings().stream()
                .filter(warning -> !ofFit.contains(warning))
                .toList();
        if (!others.isEmpty()) {
            notice(page, "unsure", "Warnings", "", others);
        }
        figures(page, summary);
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

    static void forecasts(Page page, StoredRun run, DrawDigest digest) {
        List<Summary.Prediction> all = run.summary().forecasts();
        if (all.isEmpty()) {
            return;
        }
        page.section("Forecasts");
        List<String> chances = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Forecast", "Mean", "90% interval", "sd", "At the MAP"));
        for (Summary.Prediction f : all.subList(0, Math.min(all.size(), MOST_ROWS))) {
            int least = Numbers.excludesZero(f.q05(), f.q95()) ? 2 : 0;
            String interval = Numbers.within(f.q05(), f.sd(), least) + " to " + Numbers.within(f.q95(), f.sd(), least);
            rows.add(List.of(
                    f.name(),
                    Numbers.within(f.mean(), f.sd(), least),
                    Double.isNaN(f.q05()) ? Numbers.brief(f.q05()) : interval,
                    Numbers.within(f.sd(), f.sd()),
                    Numbers.within(f.atMap(), f.sd(), least)));
            if (!Double.isNaN(f.probability())) {
                chances.add("The chance that " + f.name() + " is above " + Numbers.plain(f.threshold()) + " is "
                        + PagePhrases.chance(
                                f.probability(),
                                f.probabilityMcse(),
                                run.summary().ess()) + ".");
            }
        }
        page.list(chances);
        page.table(1, rows);
        if (all.size() > MOST_ROWS) {
            page.paragraph(PagePhrases.first(MOST_ROWS, all.size()).strip() + " summary.json has them all.");
        }
        List<Chart> charts = new ArrayList<>();
        for (VariableTally tally : digest.forecasts()) {
            PlottedVariable variable = tally.variable();
            double threshold =
                    all.get(variable.column() - run.problem().forecastColumn(0)).threshold();
            Chart chart = new Chart(variable.name(), new Axis("value"), new Axis("density"))
                    .add(tally.histogram().named("posterior"))
                    .add(Series.upright(variable.q05()).ink(Ink.GREY).dashed().named("90% interval"))
                    .add(Series.upright(variable.q95()).ink(Ink.GREY).dashed());
            // A far threshold would squeeze the histogram to a line.
            if (Math.abs(threshold - variable.median()) < 2 * (tally.high() - tally.low())) {
                chart.add(Series.upright(threshold).ink(Ink.RED).named("threshold"));
            }
            charts.add(chart);
        }
        page.figure(
                "forecasts",
                "The posterior of each forecast." + PagePhrases.first(charts.size(), all.size()),
                3,
                charts);
    }

    private static void notice(Page page, String style, String headline, String text, List<String> items) {
        page.body().open("div", "class", "notice " + style).element("strong", headline);
        if (!text.isEmpty()) {
            page.paragraph(text);
        }
        page.list(items);
        page.body().close("div");
    }

    /** Leaves out a figure that does not apply. */
    private static void figure(Markup body, String name, double value, String shown) {
        if (!Double.isNaN(value)) {
            body.open("div").element("dt", name).element("dd", shown).close("div");
        }
    }
}
