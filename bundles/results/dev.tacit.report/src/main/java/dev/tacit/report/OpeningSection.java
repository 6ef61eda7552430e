package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answer, for a reader who must decide: the forecasts, whether to trust them, and whether the model fits. */
final class OpeningSection {
    private static final int MOST_CARDS = 6;

    private OpeningSection() {}

    static void add(Page page, StoredRun run) {
        Summary summary = run.summary();
        // Numbers that must not be used come after the words that say so.
        boolean usable = usable(summary);
        if (usable) {
            answer(page, run);
        }
        verdict(page, summary);
        fit(page, run);
        if (!usable) {
            answer(page, run);
        }
        List<String> others = summary.warnings().stream()
                .filter(warning -> !ofFit(summary).contains(warning))
                .toList();
        if (!others.isEmpty()) {
            notice(page, "unsure", "Warnings", "", others);
        }
    }

    private static void answer(Page page, StoredRun run) {
        Summary summary = run.summary();
        List<Summary.Prediction> forecasts = summary.forecasts();
        int[] scalars = run.problem().scalars();
        if (forecasts.isEmpty() && scalars.length == 0) {
            page.paragraph("The study asks for no forecast. Its answer is the "
                    + (run.maps().isEmpty() ? "table of parameters" : "maps") + " below.");
            return;
        }
        String lead = Boolean.TRUE.equals(summary.reliable()) && usable(summary)
                ? "90% sure to be from "
                : "The 90% interval is ";
        page.body().open("div", "class", "cards");
        if (forecasts.isEmpty()) {
            Arrays.stream(scalars)
                    .limit(MOST_CARDS)
                    .mapToObj(summary.parameters()::get)
                    .forEach(q -> card(page, q.name(), q.unit(), CentralRange.of(q), lead, ""));
        }
        // A threshold marks a forecast that a decision hangs on, and most so where the outcome is open.
        forecasts.stream()
                .sorted(Comparator.comparingDouble(
                        f -> forecasts.size() > MOST_CARDS ? Math.abs(f.probability() - 0.5) : 0))
                .limit(MOST_CARDS)
                .forEach(f -> card(page, heading(run, f), f.unit(), CentralRange.of(f), lead, chance(f, summary)));
        page.body().close("div");
        int all = forecasts.isEmpty() ? scalars.length : forecasts.size();
        page.paragraph("Each large figure is a median, with as much chance above it as below."
                + (all > MOST_CARDS
                        ? " These are " + MOST_CARDS + " of the "
                                + PagePhrases.counted(all, forecasts.isEmpty() ? "parameter" : "forecast") + "."
                                + extremes(summary)
                        : ""));
    }

    /** Either side of a threshold may be the bad one, so both ends are named. */
    private static String extremes(Summary summary) {
        List<String> rising = summary.forecasts().stream()
                .filter(f -> !Double.isNaN(f.probability()))
                .sorted(Comparator.comparingDouble(Summary.Prediction::probability))
                .map(f ->
                        f.name() + " (" + PagePhrases.chance(f.probability(), f.probabilityMcse(), summary.ess()) + ")")
                .toList();
        return rising.size() <= MOST_CARDS
                ? ""
                : " The chance of being above a threshold is greatest for " + rising.get(rising.size() - 1)
                        + ", and least for " + rising.get(0) + ".";
    }

    private static String heading(StoredRun run, Summary.Prediction f) {
        String when = PagePhrases.when(
                Objects.toString(f.date(), ""),
                f.time(),
                run.problem().background().timeUnit());
        return when.isEmpty() ? f.name() : f.name() + ", " + when;
    }

    private static String chance(Summary.Prediction f, Summary summary) {
        return Double.isNaN(f.probability())
                ? ""
                : "The chance that it is above " + Numbers.plain(f.threshold()) + spaced(f.unit()) + " is "
                        + PagePhrases.chance(f.probability(), f.probabilityMcse(), summary.ess()) + ".";
    }

    private static void card(
            Page page, String name, @Nullable String unit, CentralRange range, String lead, String more) {
        page.body().open("div").element("p", name, "class", "name");
        if (range.known()) {
            page.body().element("p", PagePhrases.value(range.median(), range) + spaced(unit), "class", "value");
            page.paragraph(lead + PagePhrases.interval(range) + spaced(unit) + ". " + more);
        } else {
            page.paragraph("The draws give no value.");
        }
        page.body().close("div");
    }

    private static String spaced(@Nullable String unit) {
        return unit == null ? "" : " " + unit;
    }

    private static void verdict(Page page, Summary summary) {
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
                    "The method takes a short cut, and nothing here checks it. The true intervals may be wider, or lie"
                            + " elsewhere. To find out, run a sampler that corrects it, such as linear.",
                    summary.reasons());
        } else if (summary.reliable()) {
            notice(
                    page,
                    fitInDoubt(summary) ? "unsure" : "good",
                    fitInDoubt(summary) ? "The sampler converged" : "Reliable",
                    "The calculation passed its checks, and its draws are worth about " + Numbers.count(summary.ess())
                            + " independent ones. " + (fitInDoubt(summary) ? "That does not make the model fit. " : "")
                            + "The answer holds only as far as the assumptions below do.",
                    summary.reasons());
        } else {
            notice(page, "bad", "Not reliable", "Do not use the numbers below as they stand.", summary.reasons());
        }
    }

    private static void fit(Page page, StoredRun run) {
        Summary summary = run.summary();
        Summary.FitCheck check = summary.fitCheck();
        if (check == null) {
            String reason = run.problem().readings().isEmpty()
                    ? "the model gives a log density, and no readings"
                    : PagePhrases.lack(run, "that needs the noise model and the model's predictions");
            notice(page, "plain", "The fit was not checked", "That is because " + reason + ".", List.of());
        } else if (!check.passed()) {
            notice(
                    page,
                    "bad",
                    "The fit is in doubt",
                    "The model and the readings do not agree as the assumptions say they should. The intervals below may be wrong.",
                    ofFit(summary));
        } else {
            notice(
                    page,
                    "good",
                    "The model fits the readings",
                    summary.noiseParameters().stream().anyMatch(q -> q.name().startsWith(ProblemRecord.NOISE_FACTOR))
                            ? "The checks found no fault in its misses. But the size of the readings' errors was estimated from those misses, so their size is no test of the model."
                            : "Its typical miss, over "
                                    + PagePhrases.counted(summary.fit().size(), "reading") + ", is "
                                    + Numbers.significant(check.rmsResidual(), 2)
                                    + " times a reading's stated error. About 1, or somewhat less, is as it should be.",
                    List.of());
        }
    }

    private static boolean usable(Summary summary) {
        return summary.exitStatus() == 0 && !fitInDoubt(summary);
    }

    private static boolean fitInDoubt(Summary summary) {
        return summary.fitCheck() != null && !summary.fitCheck().passed();
    }

    private static List<String> ofFit(Summary summary) {
        return summary.fitCheck() == null
                ? List.of()
                : summary.fitCheck().problems().stream()
                        .map(Summary.FitProblem::warning)
                        .toList();
    }

    private static void notice(Page page, String style, String headline, String text, List<String> items) {
        page.body().open("div", "class", "notice " + style).element("strong", headline);
        if (!text.isEmpty()) {
            page.paragraph(text);
        }
        page.list(PagePhrases.withoutFolders(items));
        page.body().close("div");
    }
}
