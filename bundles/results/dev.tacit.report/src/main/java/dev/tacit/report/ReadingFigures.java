package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.OutputSeries;
import dev.tacit.report.digest.PredictionBands;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The readings of each well or group, with what the model expected of them before and after. */
final class ReadingFigures {
    /** These hold the page's figure to about a megabyte. A file beside it takes four times as much again. */
    private static final int MOST_PANELS = 60;

    private static final int MOST_POINTS = 6000;
    private static final int MOST_IN_PANEL = 300;
    private static final int MOST_DETAILED = 60;

    private ReadingFigures() {}

    static void add(Page page, StoredRun run, DrawDigest digest) {
        List<Summary.Fit> fit = run.summary().fit();
        if (fit.isEmpty()) {
            return;
        }
        List<OutputSeries> all = OutputSeries.ofReadings(run.problem().readings());
        List<OutputSeries> chosen = all.size() <= MOST_PANELS
                ? all
                : all.stream()
                        .sorted(Comparator.comparingDouble(series -> -misfit(series, fit)))
                        .limit(5 * MOST_PANELS)
                        .toList();
        int inPage = Math.min(chosen.size(), MOST_PANELS);
        int room = Math.min(MOST_IN_PANEL, MOST_POINTS / inPage);
        List<OutputSeries> shown =
                chosen.stream().map(series -> series.thinned(room)).toList();
        Map<Integer, CentralRange> bands = PredictionBands.of(
                run.draws(),
                digest.chances(),
                shown.stream()
                        .flatMap(series -> series.members().stream())
                        .mapToInt(OutputSeries.Member::index)
                        .toArray());
        List<Chart> charts =
                shown.stream().map(series -> chart(run, series, bands)).toList();
        page.section("Readings");
        page.paragraph((bands.isEmpty()
                        ? "Blue is the model at " + run.summary().fitPlace() + ". There is no posterior band, because "
                                + PagePhrases.lack(run, "no draw with weight has a run of the model") + "."
                        : "Blue is the model's median and 90% interval after the readings. It leaves out their noise, so readings may well lie outside it.")
                + PagePhrases.priorBand(run)
                + (inPage < all.size()
                        ? " Of " + Numbers.count(all.size()) + " wells or groups, those that fit worst come first."
                        : "")
                + (shown.equals(chosen) ? "" : " A panel shows at most " + room + " readings, evenly picked."));
        page.series(
                "readings",
                "The readings of each well or group." + PagePhrases.first(inPage, all.size()),
                charts.subList(0, inPage));
        if (inPage < charts.size()) {
            page.figureApart(
                    "readings-more",
                    "the next " + (charts.size() - inPage) + " wells or groups",
                    3,
                    charts.subList(inPage, charts.size()));
        }
    }

    private static double misfit(OutputSeries series, List<Summary.Fit> fit) {
        return series.members().stream()
                .mapToDouble(member -> Math.pow(fit.get(member.index()).standardised(), 2))
                .average()
                .orElse(0);
    }

    private static Chart chart(StoredRun run, OutputSeries series, Map<Integer, CentralRange> bands) {
        List<Summary.Fit> all = run.summary().fit();
        List<Summary.Fit> fit =
                series.members().stream().map(member -> all.get(member.index())).toList();
        boolean detailed = fit.size() <= MOST_DETAILED;
        double[] at = series.positions();
        double[] values = fit.stream().mapToDouble(Summary.Fit::observed).toArray();
        double[] errors = fit.stream()
                .mapToDouble(one -> detailed && one.limit() == null ? 2 * one.sd() : 0)
                .toArray();
        double[] low = Vectors.plus(values, -1, errors);
        double[] high = Vectors.plus(values, 1, errors);
        Chart chart = new SeriesChart(series, run.problem().background().timeUnit())
                .draw(
                        "Readings",
                        i -> CentralRange.ofPrior(run, i),
                        i -> bands.getOrDefault(
                                i, new CentralRange(Double.NaN, all.get(i).fitted(), Double.NaN)),
                        Stream.of(low, values, high)
                                .flatMapToDouble(Arrays::stream)
                                .toArray());
        if (detailed) {
            chart.add(Series.whiskers(at, low, high).ink(Ink.BLACK).faint());
        }
        for (boolean limits : new boolean[] {false, true}) {
            double[] some = fit.stream()
                    .mapToDouble(one -> (one.limit() != null) == limits ? one.observed() : Double.NaN)
                    .toArray();
            if (Arrays.stream(some).anyMatch(Double::isFinite)) {
                Series dots = limits
                        ? Series.points(at, some)
                                .symbol(Series.Symbol.CIRCLE)
                                .ink(Ink.WHITE)
                                .named("limit")
                        : Series.points(at, some).ink(Ink.BLACK).named(detailed ? "read \u00b1 2 sd" : "read");
                chart.add(
                        detailed ? dots.tips(fit.stream().map(Summary.Fit::name).toList()) : dots.faint());
            }
        }
        return chart;
    }
}
