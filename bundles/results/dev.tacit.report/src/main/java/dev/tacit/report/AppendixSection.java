package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Markup;
import dev.tacit.plot.Series;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the run cost, and what it was made from. */
final class AppendixSection {
    private static final int MOST_FAILURES = 20;

    private AppendixSection() {}

    static void cost(Page page, Summary summary) {
        Summary.Cost solves = summary.solves();
        Summary.Cost seconds = summary.seconds();
        page.section("Cost");
        page.table(
                1,
                List.of(
                        List.of("Stage", "Fine solves", "Seconds"),
                        List.of("Finding the MAP", Numbers.brief(solves.optimize()), Numbers.brief(seconds.optimize())),
                        List.of("Hessian", Numbers.brief(solves.hessian()), Numbers.brief(seconds.hessian())),
                        List.of("Sampling", Numbers.brief(solves.sample()), Numbers.brief(seconds.sample())),
                        List.of("Total", Numbers.brief(solves.total()), Numbers.brief(seconds.total()))));
        page.figure(
                "cost",
                "The cost by stage. A solve on a coarser grid counts by its share of the finest grid's cells.",
                3,
                List.of(bars("Solves", "fine solves", solves), bars("Time", "seconds", seconds)));
    }

    static void record(Page page, StoredRun run) {
        Summary summary = run.summary();
        page.section("Record");
        List<String> facts = new ArrayList<>();
        facts.add(
                !run.estimate().hasMap()
                        ? "The seed is " + summary.seed() + ". This sampler needs no MAP, so none was sought."
                        : "The seed is " + summary.seed() + ", and F at the MAP is "
                                + Numbers.atMost(summary.objectiveAtMap(), 8) + ".");
        String choice = summary.chosen() == null ? "" : summary.chosen().reason();
        if (!String.join("", summary.notes()).contains(choice)) {
            facts.add(choice);
        }
        facts.addAll(summary.notes());
        page.list(PagePhrases.withoutFolders(facts));

        List<List<String>> rows = rows("Why model runs failed", "Runs");
        for (Summary.Failure failure : summary.failures()
                .subList(0, Math.min(MOST_FAILURES, summary.failures().size()))) {
            rows.add(List.of(
                    Markup.fit(PagePhrases.withoutFolders(failure.reason()), 600), Numbers.count(failure.count())));
        }
        table(page, 1, rows);
        rows = rows("Minimum of F", "F", "Share of the posterior, by Laplace");
        for (Summary.Minimum minimum : summary.minima().size() > 1 ? summary.minima() : List.<Summary.Minimum>of()) {
            rows.add(List.of(
                    String.valueOf(rows.size()),
                    Numbers.atMost(minimum.objective(), 6),
                    Numbers.brief(minimum.share())));
        }
        table(page, 1, rows);
        rows = rows("The sampler's own figures", "Value");
        for (Map.Entry<String, Double> figure : new TreeMap<>(summary.diagnostics()).entrySet()) {
            if (!MisfitHistory.KEY.matcher(figure.getKey()).matches()) {
                rows.add(List.of(figure.getKey().replace('_', ' '), Numbers.brief(figure.getValue())));
            }
        }
        table(page, 1, rows);
        rows = rows("Input", "Copy", "SHA-256");
        for (Manifest.Input input : run.manifest().inputs()) {
            rows.add(List.of(input.key(), input.copy(), Markup.fit(input.sha256(), 13)));
        }
        table(page, 3, rows);
        rows = rows("Provider", "Bundle", "Version");
        for (Manifest.Bundle bundle : run.manifest().bundles()) {
            rows.add(List.of(bundle.kind() + " " + bundle.name(), bundle.bundle(), bundle.version()));
        }
        table(page, 2, rows);
    }

    private static Chart bars(String title, String unit, Summary.Cost cost) {
        return new Chart(title, new Axis(unit), new Axis("stage").names(List.of("sampling", "Hessian", "MAP")))
                .size(360, 96)
                .add(Series.bars(cost.sample(), cost.hessian(), cost.optimize()));
    }

    private static List<List<String>> rows(String... header) {
        return new ArrayList<>(List.of(List.of(header)));
    }

    private static void table(Page page, int texts, List<List<String>> rows) {
        if (rows.size() > 1) {
            page.table(texts, rows);
        }
    }
}
