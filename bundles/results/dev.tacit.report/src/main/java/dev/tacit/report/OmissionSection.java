package dev.tacit.report;

import dev.tacit.api.inference.Sampling.Kind;
import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.LeaveOneOut;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each reading as the others foresee it, and the readings that the answer leans on most. */
final class OmissionSection {
    private static final int MOST_ROWS = 10;
    private static final int MOST_POINTS = 1500;
    private static final int MOST_TIPS = 200;
    private static final double SURPRISING = 3;

    /** @param miss the reading less what the others foresee, in sds of that and the noise together. NaN for a limit */
    private record LeftOut(int number, String name, Summary.Fit fit, LeaveOneOut.Omitted without, double miss) {}

    private OmissionSection() {}

    static void add(Page page, StoredRun run) {
        if (run.summary().fit().isEmpty()) {
            return;
        }
        page.section("Leaving out a reading");
        LeaveOneOut checks = run.summary().leaveOneOut();
        if (checks == null) {
            String usually = run.summary().kind() == Kind.APPROXIMATE
                    ? "approximate draws cannot be reweighted"
                    : "it needs 100 draws with predictions, and a noise model that scores each reading";
            page.paragraph("This check was not made, because " + PagePhrases.lack(run, usually) + ".");
            return;
        }
        // The influence of an unsound reading is understated, so those come first.
        List<LeftOut> ranked = readings(run, checks).stream()
                .sorted(Comparator.comparing((LeftOut one) -> one.without().sound())
                        .thenComparingDouble(one -> -one.without().influence()))
                .toList();
        List<LeftOut> exact =
                ranked.stream().filter(one -> !Double.isNaN(one.miss())).toList();
        page.paragraph("Each reading was left out in turn, and foreseen from the rest. "
                + Numbers.count(exact.stream()
                        .filter(one -> Math.abs(one.miss()) <= CentralRange.Z)
                        .count()) + " of "
                + Numbers.count(exact.size())
                + " lie within 1.64 sd of what was foreseen, where about nine in ten should.");
        List<String> findings = new ArrayList<>();
        name(findings, "The answer leans most on ", ranked.stream().limit(3), ". Check such readings first.");
        name(
                findings,
                "The others miss ",
                exact.stream()
                        .filter(one -> Math.abs(one.miss()) > SURPRISING)
                        .sorted(Comparator.comparingDouble(one -> -Math.abs(one.miss()))),
                " by more than 3 sd. Chance does that to one reading in 370.");
        name(
                findings,
                "Without ",
                ranked.stream().filter(one -> !one.without().sound()),
                ", taken one at a time, the answer moves further than these draws can follow. The check flatters such a reading: run the study without it to find out.");
        page.list(findings);
        table(page, ranked.subList(0, Math.min(MOST_ROWS, ranked.size())));
        figure(page, ranked);
        page.paragraph(
                "The leave-one-out score, for comparing models on these readings, is " + Numbers.fixed(checks.elpd(), 1)
                        + (Double.isNaN(checks.se()) ? "" : " \u00b1 " + Numbers.fixed(checks.se(), 1))
                        + ". Higher is better.");
    }

    private static List<LeftOut> readings(StoredRun run, LeaveOneOut checks) {
        List<Summary.Fit> all = run.summary().fit();
        Map<String, Long> uses = all.stream().collect(Collectors.groupingBy(Summary.Fit::name, Collectors.counting()));
        return IntStream.range(0, all.size())
                .mapToObj(i -> {
                    Summary.Fit fit = all.get(i);
                    LeaveOneOut.Omitted without = checks.readings().get(i);
                    boolean nameless = fit.name().equals(String.valueOf(i + 1));
                    boolean shared = uses.getOrDefault(fit.name(), 0L) > 1;
                    String when = PagePhrases.when(
                            Objects.toString(fit.date(), ""),
                            fit.time(),
                            run.problem().background().timeUnit());
                    String which = Stream.of(
                                    run.problem().readings().get(i).type(),
                                    when.isEmpty() && shared ? "number " + (i + 1) : when)
                            .filter(part -> !part.isEmpty() && (nameless || shared))
                            .collect(Collectors.joining(", "));
                    return new LeftOut(
                            i + 1,
                            PagePhrases.labelled((nameless ? "reading " : "") + fit.name(), which),
                            fit,
                            without,
                            fit.limit() == null
                                    ? (fit.observed() - without.mean()) / Math.hypot(without.sd(), fit.sd())
                                    : Double.NaN);
                })
                .toList();
    }

    private static void name(List<String> findings, String before, Stream<LeftOut> readings, String after) {
        List<String> names = readings.map(LeftOut::name).toList();
        if (!names.isEmpty()) {
            findings.add(before + PagePhrases.listed(names, MOST_ROWS) + after);
        }
    }

    private static void table(Page page, List<LeftOut> most) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Most influential", "Unit", "Read", "Foreseen", "Miss / sd", "Influence", "Pareto k"));
        for (LeftOut one : most) {
            rows.add(List.of(
                    one.name(),
                    Objects.toString(one.fit().unit(), ""),
                    Objects.toString(one.fit().limit(), "")
                            + Numbers.within(one.fit().observed(), one.fit().sd()),
                    Numbers.within(one.without().mean(), one.fit().sd()),
                    Double.isNaN(one.miss()) ? "" : Numbers.fixed(one.miss(), 1),
                    Numbers.fixed(one.without().influence(), 2),
                    Double.isNaN(one.without().paretoK())
                            ? ""
                            : Numbers.fixed(one.without().paretoK(), 2)));
        }
        page.longTable("reading", most.size(), 2, rows);
    }

    private static void figure(Page page, List<LeftOut> ranked) {
        int stride = ranked.size() / MOST_POINTS + 1;
        List<LeftOut> shown = IntStream.range(0, ranked.size())
                .filter(i -> i < MOST_TIPS || i % stride == 0)
                .mapToObj(ranked::get)
                .toList();
        Chart misses = new Chart("Foreseen from the rest", order(), new Axis("miss / sd").include(-3, 3))
                .add(Series.level(0).ink(Ink.GREY))
                .add(Series.level(CentralRange.Z).ink(Ink.GREY).dashed().named("90%"))
                .add(Series.level(-CentralRange.Z).ink(Ink.GREY).dashed());
        Chart influence = new Chart("Influence", order(), new Axis("influence").include(0));
        page.figure(
                "leave-one-out",
                "A miss is the reading less what the others foresee, over the sd of that and the noise together. Influence is how much a reading's log density falls without it."
                        + (shown.size() < ranked.size()
                                ? " The " + MOST_TIPS
                                        + " most influential are shown, with an even selection of the rest."
                                : ""),
                3,
                List.of(
                        dotted(misses, shown, LeftOut::miss),
                        dotted(influence, shown, one -> one.without().influence())));
    }

    private static Axis order() {
        return new Axis("reading, in the file's order").whole();
    }

    private static Chart dotted(Chart chart, List<LeftOut> shown, ToDoubleFunction<LeftOut> value) {
        for (boolean sound : new boolean[] {true, false}) {
            List<LeftOut> some =
                    shown.stream().filter(one -> one.without().sound() == sound).toList();
            Series dots = Series.points(
                    some.stream().mapToDouble(LeftOut::number).toArray(),
                    some.stream().mapToDouble(value).toArray());
            if (!sound && !some.isEmpty()) {
                dots.ink(Ink.RED).symbol(Series.Symbol.DIAMOND).named("too far to follow");
            }
            chart.add(
                    some.size() <= MOST_TIPS
                            ? dots.tips(some.stream().map(LeftOut::name).toList())
                            : dots.faint());
        }
        return chart;
    }
}
