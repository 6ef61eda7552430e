package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.OutputSeries;
import dev.tacit.report.digest.PlottedVariable;
import dev.tacit.report.digest.VariableTally;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Every forecast: in a table, through time, and as a histogram. */
final class ForecastSection {
    private static final int MOST_ROWS = 500;
    private static final int MOST_PANELS = 24;
    private static final int MOST_IN_PANEL = 200;

    private ForecastSection() {}

    static void add(Page page, StoredRun run, DrawDigest digest) {
        if (!run.summary().forecasts().isEmpty()) {
            page.section("Forecasts");
            table(page, run);
            series(page, run);
            histograms(page, run, digest);
        }
    }

    private static void table(Page page, StoredRun run) {
        List<Summary.Prediction> all = run.summary().forecasts();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Forecast", "When", "Median", "90% interval", "Mean", "sd", "At the MAP", "Threshold", "Chance above"));
        for (Summary.Prediction f : all.subList(0, Math.min(all.size(), MOST_ROWS))) {
            CentralRange range = CentralRange.of(f);
            rows.add(List.of(
                    f.labelled(),
                    PagePhrases.when(
                            Objects.toString(f.date(), ""),
                            f.time(),
                            run.problem().background().timeUnit()),
                    PagePhrases.value(f.median(), range),
                    PagePhrases.interval(range),
                    PagePhrases.value(f.mean(), range),
                    Numbers.within(f.sd(), f.sd()),
                    Double.isNaN(f.atMap()) ? "" : PagePhrases.value(f.atMap(), range),
                    Double.isNaN(f.threshold()) ? "" : Numbers.plain(f.threshold()),
                    Double.isNaN(f.probability())
                            ? ""
                            : PagePhrases.chance(
                                    f.probability(),
                                    f.probabilityMcse(),
                                    run.summary().ess())));
        }
        page.longTable("forecast", all.size(), 2, rows);
    }

    private static void series(Page page, StoredRun run) {
        List<OutputSeries> all = OutputSeries.ofForecasts(run.problem().forecasts());
        List<Summary.Prediction> forecasts = run.summary().forecasts();
        List<Chart> charts = new ArrayList<>();
        for (OutputSeries whole : all.subList(0, Math.min(all.size(), MOST_PANELS))) {
            OutputSeries series = whole.thinned(MOST_IN_PANEL);
            Chart chart = new SeriesChart(series, run.problem().background().timeUnit())
                    .draw(
                            "Forecasts",
                            j -> CentralRange.ofPrior(
                                    run, run.problem().readings().size() + j),
                            j -> CentralRange.of(forecasts.get(j)),
                            new double[0]);
            double[] thresholds = series.members().stream()
                    .mapToDouble(member -> forecasts.get(member.index()).threshold())
                    .toArray();
            if (Arrays.stream(thresholds).anyMatch(Double::isFinite)) {
                boolean one = Arrays.stream(thresholds).distinct().count() == 1;
                chart.add((one ? Series.level(thresholds[0]) : Series.points(series.positions(), thresholds))
                        .ink(Ink.RED)
                        .named("threshold"));
            }
            charts.add(chart);
        }
        page.series(
                "forecast-series",
                "Forecasts over time, or by group. Blue is the median and the 90% interval of each."
                        + PagePhrases.priorBand(run) + PagePhrases.first(charts.size(), all.size()),
                charts);
    }

    private static void histograms(Page page, StoredRun run, DrawDigest digest) {
        List<Summary.Prediction> all = run.summary().forecasts();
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
}
