package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.report.digest.CentralRange;
import dev.tacit.report.digest.ParameterTransform;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Assumption;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the answer rests on: the model, each prior and the noise. */
final class AssumptionSection {
    private static final int MOST_ROWS = 500;

    private AssumptionSection() {}

    static void add(Page page, StoredRun run) {
        page.section("Assumptions");
        if (run.problem().background().assumptions().isEmpty()) {
            page.paragraph(
                    "This older folder does not hold its assumptions in words, nor the units and times of its readings and forecasts. Its study.toml has the settings.");
        }
        stated(page, run, "model", "The model", "");
        stated(
                page,
                run,
                "prior",
                "The prior",
                "The prior is what was believed before the readings, and the posterior is what follows from both.");
        priors(page, run);
        if (!run.problem().readings().isEmpty()) {
            stated(
                    page,
                    run,
                    "noise",
                    "The noise",
                    "The noise is how far a reading may be from a model with the true parameters.");
            errors(page, run);
        }
    }

    private static void stated(Page page, StoredRun run, String role, String heading, String meaning) {
        Optional<Assumption> found = run.problem().background().assumptions().stream()
                .filter(assumption -> assumption.role().equals(role))
                .findFirst();
        if (found.isEmpty() && meaning.isEmpty()) {
            return;
        }
        page.subheading(heading);
        page.paragraph((meaning + " " + found.map(AssumptionSection::sentence).orElse("")).strip());
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Setting", "Value")));
        found.ifPresent(own -> own.settings()
                .forEach(setting -> rows.add(List.of(setting.key(), PagePhrases.withoutFolders(setting.value())))));
        page.longTable("setting", rows.size() - 1, 2, rows);
    }

    private static String sentence(Assumption assumption) {
        String words = assumption.description().replaceFirst("\\.$", "");
        return (assumption.type().isEmpty() ? "" : "The study uses \"" + assumption.type() + "\". ")
                + (words.isEmpty() ? "" : words + ".");
    }

    private static void priors(Page page, StoredRun run) {
        // Among many, neighbours with the same prior share a row.
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Parameter", "Prior median", "Prior 90% interval")));
        int[] scalars = run.problem().scalars();
        List<Summary.Quantity> all = run.summary().parameters();
        for (int first = 0, last = 0; first < scalars.length; first = ++last) {
            while (scalars.length > Page.OPEN_ROWS
                    && last + 1 < scalars.length
                    && alike(run.problem(), scalars[first], scalars[last + 1])) {
                last++;
            }
            CentralRange range = CentralRange.of(ParameterTransform.of(run.problem(), scalars[first]));
            String name = all.get(scalars[last]).labelled();
            rows.add(List.of(
                    last == first
                            ? name
                            : all.get(scalars[first]).name()
                                    + (last == first + 1
                                            ? " and " + name
                                            : " to " + name + ", " + Numbers.count(last - first + 1) + " in all"),
                    PagePhrases.value(range.median(), range),
                    PagePhrases.interval(range)));
        }
        page.longTable("prior", rows.size() - 1, 1, rows.subList(0, Math.min(rows.size(), 1 + MOST_ROWS)));
    }

    private static boolean alike(ProblemRecord problem, int a, int b) {
        return Arrays.equals(problem.transform(a), problem.transform(b))
                && problem.parameters()
                        .get(a)
                        .unit()
                        .equals(problem.parameters().get(b).unit());
    }

    /** The stated sd, for each kind of reading. */
    private static void errors(Page page, StoredRun run) {
        Map<List<String>, DoubleSummaryStatistics> kinds = run.problem().readings().stream()
                .collect(Collectors.groupingBy(
                        reading -> List.of(reading.group(), reading.type(), reading.unit()),
                        LinkedHashMap::new,
                        Collectors.summarizingDouble(ProblemRecord.Reading::sd)));
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Group", "Kind", "Unit", "Readings", "Stated sd")));
        kinds.entrySet().stream().limit(MOST_ROWS).forEach(kind -> {
            DoubleSummaryStatistics sd = kind.getValue();
            List<String> row = new ArrayList<>(kind.getKey());
            row.add(Numbers.count(sd.getCount()));
            row.add(
                    Double.isNaN(sd.getMin())
                            ? ""
                            : Numbers.atMost(sd.getMin(), 3)
                                    + (sd.getMax() > sd.getMin() ? " to " + Numbers.atMost(sd.getMax(), 3) : ""));
            rows.add(row);
        });
        page.longTable("group", kinds.size(), 3, rows);
        List<String> estimated = run.summary().noiseParameters().stream()
                .map(q -> q.labelled() + " (" + PagePhrases.interval(CentralRange.of(q)) + ")")
                .toList();
        if (!estimated.isEmpty()) {
            page.paragraph("Part of the noise is estimated from the readings. The 90% intervals are: "
                    + PagePhrases.listed(estimated, 12) + ".");
        }
    }
}
