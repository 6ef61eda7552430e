package dev.tacit.report;

import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Markup;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.report.digest.OutputSeries;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** One panel of readings or forecasts, with the model's intervals before and after the readings. */
record SeriesChart(OutputSeries series, String timeUnit) {
    /**
     * Each function takes a member's index.
     *
     * @param others what else the view must take in
     */
    Chart draw(String untitled, IntFunction<CentralRange> before, IntFunction<CentralRange> after, double[] others) {
        List<CentralRange> prior = series.members().stream()
                .map(member -> before.apply(member.index()))
                .toList();
        List<CentralRange> posterior = series.members().stream()
                .map(member -> after.apply(member.index()))
                .toList();
        Chart chart = new Chart(
                series.title().isEmpty() ? untitled : series.title(), across(), upward(prior, posterior, others));
        if (prior.stream().anyMatch(CentralRange::known)) {
            chart.add(intervals(prior, 0.42).ink(Ink.GREY).named("prior"));
        }
        if (posterior.stream().anyMatch(CentralRange::known)) {
            chart.add(intervals(posterior, 0.28).solid().named("posterior"));
        }
        double[] medians = column(posterior, CentralRange::median);
        if (Arrays.stream(medians).anyMatch(Double::isFinite)) {
            Series middle = series.isCurve()
                    ? Series.line(series.positions(), medians)
                    : Series.dashes(series.positions(), medians, 0.28 * gap());
            chart.add(middle.named(posterior.get(0).known() ? "" : "model"));
        }
        return chart;
    }

    private Series intervals(List<CentralRange> ranges, double halfWidth) {
        double[] low = column(ranges, CentralRange::low);
        double[] high = column(ranges, CentralRange::high);
        return series.isCurve()
                ? Series.band(series.positions(), low, high)
                : Series.boxes(series.positions(), low, high, halfWidth * gap());
    }

    /** The room for each member, were they evenly spread. */
    private double gap() {
        double[] at = series.positions();
        return at.length == 1 ? 1 : (at[at.length - 1] - at[0]) / (at.length - 1);
    }

    private Axis across() {
        if (series.isNamed()) {
            int room = 30 / series.members().size();
            return new Axis("")
                    .names(series.members().stream()
                            .map(member -> Markup.fit(member.name(), room))
                            .toList());
        }
        double[] at = series.positions();
        double last = at[at.length - 1];
        Axis time = new Axis(PagePhrases.labelled("time", timeUnit));
        // As in a pumping test, where the readings thin out.
        boolean log = series.isCurve() && at[0] > 0 && last > 50 * at[0] && at[at.length / 2] < last / 5;
        return switch (series.along()) {
            case DATE -> new Axis("date").dates();
            case TIME -> log ? time.log() : time;
            case ORDER ->
                new Axis("number, in the study's order").whole().range(at[0] - 0.7 * gap(), last + 0.7 * gap());
        };
    }

    /** A wide prior may double the view, and is cut off there, so that the posterior still shows. */
    private Axis upward(List<CentralRange> prior, List<CentralRange> posterior, double[] others) {
        DoubleSummaryStatistics near = extent(posterior);
        Arrays.stream(others).filter(Double::isFinite).forEach(near);
        DoubleSummaryStatistics far = extent(prior);
        double span = near.getMax() - near.getMin();
        Axis axis = new Axis(PagePhrases.labelled("value", series.unit()));
        return span > 0
                ? axis.range(
                        Math.max(Math.min(far.getMin(), near.getMin()), near.getMin() - span / 2) - span / 20,
                        Math.min(Math.max(far.getMax(), near.getMax()), near.getMax() + span / 2) + span / 20)
                : axis;
    }

    private static DoubleSummaryStatistics extent(List<CentralRange> ranges) {
        return ranges.stream()
                .flatMapToDouble(range -> DoubleStream.of(range.low(), range.median(), range.high()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static double[] column(List<CentralRange> ranges, ToDoubleFunction<CentralRange> end) {
        return ranges.stream().mapToDouble(end).toArray();
    }
}
