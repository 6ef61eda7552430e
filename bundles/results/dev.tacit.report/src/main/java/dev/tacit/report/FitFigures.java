package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Series;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The readings beside the model at the MAP, or its posterior mean where the run has no MAP. */
final class FitFigures {
    private static final int MOST_TYPES = 4;
    private static final int MOST_POINTS = 2000;
    private static final int MOST_NAMED = 300;

    /** A reading with its number from 1, and its residual in units of its sd. */
    private record Point(int number, ProblemRecord.Reading reading, Summary.Fit fit, double residual) {
        String name() {
            return reading.name().isEmpty() ? "reading " + number : reading.name();
        }
    }

    private FitFigures() {}

    static void add(Page page, StoredRun run) {
        List<Point> all = new ArrayList<>();
        double squares = 0;
        int far = 0;
        for (Summary.Fit fit : run.summary().fit()) {
            double residual = fit.standardised();
            all.add(new Point(all.size() + 1, run.problem().readings().get(all.size()), fit, residual));
            squares += residual * residual;
            far += Math.abs(residual) > 2 ? 1 : 0;
        }
        if (all.isEmpty() || Double.isNaN(squares)) {
            return;
        }
        String place = run.summary().fitPlace();
        page.section("Fit");
        page.paragraph("At " + place + ", the residuals have a root mean square of "
                + Numbers.brief(Math.sqrt(squares / all.size()))
                + " sd, and " + Numbers.count(far) + " of " + Numbers.count(all.size()) + " lie beyond 2 sd."
                + " If the model and the noise are right, expect 1 or somewhat less, and at most about one in twenty.");
        Summary.Quantity noise = run.summary().noise();
        if (noise != null) {
            page.paragraph("The noise is estimated. Each stated sd is multiplied here by "
                    + (run.estimate().hasMap() ? "" : "about ")
                    + Numbers.brief(run.estimate().hasMap() ? noise.map() : noise.median())
                    + ", and that factor has a 90% interval of " + Numbers.brief(noise.q05()) + " to "
                    + Numbers.brief(noise.q95()) + ".");
        }
        List<Point> worstFirst = new ArrayList<>(all);
        worstFirst.sort(Comparator.comparingDouble(point -> -Math.abs(point.residual())));
        List<Point> shown = thinned(worstFirst);
        String cut = shown.size() < all.size()
                ? " The worst " + MOST_NAMED + " are shown, with an even selection of the rest."
                : "";
        page.figure(
                "fit",
                "Readings against the model at " + place
                        + ". A residual is the reading less the model, over the reading's sd. Under another noise than independent normal, it is the normal number that is as surprising."
                        + cut,
                3,
                charts(shown, place));
        table(page, all.size() <= MOST_NAMED ? all : worstFirst.subList(0, MOST_NAMED), all.size(), place);
    }

    private static List<Point> thinned(List<Point> worstFirst) {
        int stride = worstFirst.size() / MOST_POINTS + 1;
        List<Point> shown = new ArrayList<>();
        for (int i = 0; i < worstFirst.size(); i += i < MOST_NAMED ? 1 : stride) {
            shown.add(worstFirst.get(i));
        }
        return shown;
    }

    private static List<Chart> charts(List<Point> shown, String place) {
        Map<String, List<Point>> byType = new TreeMap<>();
        for (Point point : shown) {
            byType.computeIfAbsent(
                            PagePhrases.labelled(
                                    point.reading().type().isEmpty()
                                            ? "value"
                                            : point.reading().type(),
                                    point.reading().unit()),
                            type -> new ArrayList<>())
                    .add(point);
        }
        List<Chart> charts = new ArrayList<>();
        // Each type has its own unit, and so its own panel.
        (byType.size() <= MOST_TYPES ? byType : Map.of("", shown))
                .forEach((type, points) -> charts.add(agreement(type, points, place)));
        charts.add(new Chart(
                        "Residuals",
                        new Axis("reading, in the file's order").whole(),
                        new Axis("residual / sd").include(-3, 3))
                .add(Series.level(0).ink(Ink.GREY))
                .add(Series.level(2).ink(Ink.GREY).dashed().named("2 sd"))
                .add(Series.level(-2).ink(Ink.GREY).dashed())
                .add(dots(shown, Point::number, Point::residual)));
        if (shown.stream()
                .anyMatch(point ->
                        Double.isFinite(point.reading().x() + point.reading().y()))) {
            // The worst come first.
            Set<List<Double>> places = new HashSet<>();
            List<Point> worst = shown.stream()
                    .filter(point -> places.add(
                            List.of(point.reading().x(), point.reading().y())))
                    .toList();
            charts.add(new Chart("Worst residual at each place", new Axis("x"), new Axis("y"))
                    .add(placed(worst, Double.NEGATIVE_INFINITY, -2)
                            .ink(Ink.BLUE)
                            .symbol(Series.Symbol.SQUARE)
                            .named("below -2"))
                    .add(placed(worst, -2, 0).ink(Ink.SKY).named("-2 to 0"))
                    .add(placed(worst, 0, 2).ink(Ink.ORANGE).named("0 to 2"))
                    .add(placed(worst, 2, Double.POSITIVE_INFINITY)
                            .ink(Ink.RED)
                            .symbol(Series.Symbol.DIAMOND)
                            .named("above 2")));
        }
        return charts;
    }

    private static Chart agreement(String type, List<Point> points, String place) {
        String what = type.isEmpty() ? "value" : type;
        Chart chart = new Chart("Fit of " + what, new Axis(what + " at " + place), new Axis("observed " + what));
        double[] model = column(points, point -> point.fit().fitted());
        double[] ends = {
            Arrays.stream(model).min().orElse(0), Arrays.stream(model).max().orElse(0)
        };
        chart.add(Series.line(ends, ends).ink(Ink.GREY).named("1 to 1"));
        if (points.size() <= MOST_NAMED) {
            double[] low = column(
                    points, point -> point.fit().observed() - 2 * point.fit().sd());
            double[] high = column(
                    points, point -> point.fit().observed() + 2 * point.fit().sd());
            chart.add(Series.whiskers(model, low, high).faint().named("2 sd"));
        }
        return chart.add(
                dots(points, point -> point.fit().fitted(), point -> point.fit().observed()));
    }

    private static Series placed(List<Point> points, double from, double to) {
        List<Point> some = points.stream()
                .filter(point -> point.residual() >= from && point.residual() < to)
                .toList();
        return dots(some, point -> point.reading().x(), point -> point.reading().y());
    }

    private static Series dots(List<Point> points, ToDoubleFunction<Point> x, ToDoubleFunction<Point> y) {
        Series dots = Series.points(column(points, x), column(points, y));
        return points.size() <= MOST_NAMED
                ? dots.tips(points.stream().map(Point::name).toList())
                : dots;
    }

    private static double[] column(List<Point> points, ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    private static void table(Page page, List<Point> points, int all, String place) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Reading", "Observed", "At " + place, "sd", "Residual / sd"));
        for (Point point : points) {
            Summary.Fit fit = point.fit();
            rows.add(List.of(
                    point.name(),
                    Objects.requireNonNullElse(fit.limit(), "") + Numbers.within(fit.observed(), fit.sd()),
                    Numbers.within(fit.fitted(), fit.sd()),
                    Numbers.atMost(fit.sd(), 2),
                    Numbers.within(point.residual(), 0.1)));
        }
        page.foldedTable(
                points.size() < all ? "The " + points.size() + " readings that fit worst" : "All readings", 1, rows);
    }
}
