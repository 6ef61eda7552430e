package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Series;
import dev.tacit.report.digest.DrawDigest;
import dev.tacit.report.digest.Narrowing;
import dev.tacit.report.digest.TradeOffs;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much the readings narrowed each forecast and parameter, and which parameters they cannot tell apart. */
final class LessonSection {
    private static final int MOST_BARS = 15;
    private static final int MOST_ROWS = 500;
    private static final int MOST_TRADE_OFFS = 15;
    private static final int LEAST_EFFECTIVE = 30;
    /** A parameter that has narrowed by this much is well known, whatever it trades off with. */
    private static final double WELL_KNOWN = 0.8;

    private LessonSection() {}

    static void add(Page page, StoredRun run, DrawDigest digest) {
        if (!digest.usable()) {
            return;
        }
        double ess = run.summary().ess();
        double effective = Double.isNaN(ess) ? digest.weights().length : ess;
        page.section("What the data taught");
        if (effective < LEAST_EFFECTIVE) {
            page.paragraph("The draws are worth fewer than " + LEAST_EFFECTIVE
                    + " independent ones, which is too few to tell.");
            return;
        }
        // The 90% interval of n normal draws has a relative error of 0.9 / sqrt(n).
        page.paragraph(
                "The readings narrow each 90% interval by a share of its width: 0% if they say nothing of it, and 100% if they fix it."
                        + " Chance alone can move a small share by "
                        + Numbers.significant(180 / Math.sqrt(effective), 1) + " points.");
        List<Narrowing> forecasts = IntStream.range(0, run.summary().forecasts().size())
                .mapToObj(j -> Narrowing.ofForecast(run, j))
                .toList();
        List<Narrowing> scalars = Arrays.stream(run.problem().scalars())
                .mapToObj(k -> Narrowing.ofParameter(run, k))
                .sorted(Comparator.comparingDouble(one -> -one.share()))
                .toList();
        forecasts(page, run, forecasts);
        if (!scalars.isEmpty()) {
            page.paragraph(
                    tally(scalars, "parameter")
                            + " A parameter's width is taken on the scale on which its prior is normal, such as the logarithm of a log-normal one.");
            table(page, "Parameter", scalars);
        }
        page.figure(
                "learning",
                "How much narrower each interval is than before the readings.",
                3,
                Stream.of(bars("Forecasts", forecasts), bars("Parameters", scalars))
                        .flatMap(Optional::stream)
                        .toList());
        List<Narrowing> coefficients = Arrays.stream(run.problem().coefficients())
                .mapToObj(k -> Narrowing.ofParameter(run, k))
                .toList();
        if (!coefficients.isEmpty()) {
            page.paragraph("A field is a sum of fixed patterns, each with a coefficient. "
                    + tally(coefficients, "coefficient"));
            MarginalFigures.spread(page, run);
        }
        if (!scalars.isEmpty() && run.problem().dimension() > 1) {
            tradeOffs(page, run, TradeOffs.of(run, digest.resampled(), Math.min(effective, digest.resampled().length)));
        }
    }

    private static void forecasts(Page page, StoredRun run, List<Narrowing> forecasts) {
        if (forecasts.stream().anyMatch(one -> one.prior().known())) {
            int runs = run.prior().outputs().size();
            page.paragraph("A forecast's interval before the readings comes from " + PagePhrases.counted(runs, "run")
                    + " of the prior, so its width may be out by " + PagePhrases.share(1.8 / Math.sqrt(runs))
                    + ", or more with a long tail.");
            table(page, "Forecast", forecasts);
        } else if (!forecasts.isEmpty()) {
            page.paragraph(
                    "How much the forecasts have narrowed is not known, because " + PagePhrases.noPrior(run) + ".");
        }
    }

    private static String tally(List<Narrowing> all, String thing) {
        return "Of " + PagePhrases.counted(all.size(), thing) + ", "
                + Numbers.count(all.stream().filter(one -> one.share() > 0.5).count())
                + " narrowed by more than a half, and "
                + Numbers.count(all.stream().filter(one -> one.share() < 0.1).count()) + " by less than a tenth.";
    }

    private static void table(Page page, String heading, List<Narrowing> all) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of(heading, "Before the readings", "After", "Narrowed by")));
        all.stream()
                .limit(MOST_ROWS)
                .forEach(one -> rows.add(List.of(
                        one.name(),
                        PagePhrases.interval(one.prior()),
                        PagePhrases.interval(one.posterior()),
                        Double.isFinite(one.share()) ? PagePhrases.share(one.share()) : "")));
        page.longTable(heading.toLowerCase(Locale.ROOT), all.size(), 1, rows);
    }

    private static Optional<Chart> bars(String title, List<Narrowing> all) {
        List<Narrowing> shown = new ArrayList<>(all.stream()
                .filter(one -> Double.isFinite(one.share()))
                .limit(MOST_BARS)
                .toList());
        Collections.reverse(shown);
        return shown.size() < 2
                ? Optional.empty()
                : Optional.of(new Chart(
                                shown.size() < all.size()
                                        ? title + ": " + shown.size() + " of " + Numbers.count(all.size())
                                        : title,
                                new Axis("narrowed by (%)").range(0, 100),
                                new Axis("")
                                        .names(shown.stream()
                                                .map(Narrowing::name)
                                                .toList()))
                        .size(360, Math.max(60, 20 * shown.size()))
                        .add(Series.bars(shown.stream()
                                .mapToDouble(one -> 100 * Math.max(0, one.share()))
                                .toArray())));
    }

    private static void tradeOffs(Page page, StoredRun run, List<TradeOffs.TradeOff> found) {
        page.subheading("Parameters that are hard to tell apart");
        String among = run.problem().dimension() > TradeOffs.MOST_EXAMINED
                ? " The " + TradeOffs.MOST_EXAMINED + " that narrowed most were examined."
                : "";
        if (found.isEmpty()) {
            page.paragraph(
                    "The draws show no parameter that the readings tie closely to one, two or three others." + among);
            return;
        }
        page.paragraph("The readings fix a combination of these better than each one, so their errors go together."
                + among + PagePhrases.first(Math.min(MOST_TRADE_OFFS, found.size()), found.size()));
        page.list(found.stream()
                .limit(MOST_TRADE_OFFS)
                .map(one -> sentence(run, one))
                .toList());
    }

    private static String sentence(StoredRun run, TradeOffs.TradeOff found) {
        List<ProblemRecord.Label> labels = run.problem().parameters();
        boolean known = Stream.concat(Stream.of(found.parameter()), found.partners().stream())
                .filter(k -> labels.get(k).scalar())
                .allMatch(k -> Narrowing.ofParameter(run, k).share() > WELL_KNOWN);
        boolean pair = found.partners().size() == 1
                && labels.get(found.partners().get(0)).scalar();
        String others = PagePhrases.listed(
                found.partners().stream()
                        .map(k -> spoken(labels.get(k)))
                        .distinct()
                        .toList(),
                3);
        String name = labels.get(found.parameter()).name();
        return name
                + (pair ? (found.rising() ? " rises" : " falls") + " as " + others + " rises" : " moves with " + others)
                + ". Knowing " + others + " would narrow it by a further "
                + PagePhrases.share(1 - Math.sqrt(1 - found.explained())) + ". "
                + (known
                        ? "Even so, " + name + " is far better known than before."
                        : "The readings cannot tell them apart.");
    }

    /** A coefficient goes by its field, which a joint prior puts before a point. */
    private static String spoken(ProblemRecord.Label label) {
        int point = label.name().lastIndexOf('.');
        return label.scalar()
                ? label.name()
                : "the field" + (point < 0 ? "" : " " + label.name().substring(0, point));
    }
}
