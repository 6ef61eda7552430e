package dev.tacit.report;

import dev.tacit.api.model.Field;
import dev.tacit.math.Numbers;
import dev.tacit.plot.Chart;
import dev.tacit.plot.ColourGrid;
import dev.tacit.plot.ColourScale;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Palette;
import dev.tacit.plot.Series;
import dev.tacit.store.StoredRun;
import dev.tacit.store.WorthFiles;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the worth command found, once it has been run. */
final class WorthSection {
    private static final int MOST_FORECASTS = 6;

    /** All maps together, which keeps the page small. worth-map.csv has the rest. */
    private static final int MOST_MAPS = 8;

    private WorthSection() {}

    static void add(Page page, StoredRun run) throws IOException {
        Optional<Worth> stored = WorthFiles.read(run.folder());
        if (stored.isEmpty()) {
            return;
        }
        Worth worth = stored.get();
        List<ProblemRecord.Outlook> forecasts = run.problem().forecasts();
        int shown = Math.min(MOST_FORECASTS, forecasts.size());
        page.section("What to measure next");
        page.paragraph(
                "A planned reading is expected to narrow a forecast's sd by the share shown, and an existing one did so, given all the others. Readings that say the same thing do not add up. "
                        + WorthFiles.TABLE + " has every reading and forecast.");
        page.list(PagePhrases.withoutFolders(worth.notes()));
        int mapped = 0;
        for (int f = 0; f < shown; f++) {
            ProblemRecord.Outlook forecast = forecasts.get(f);
            List<Worth.Entry> entries = worth.entries().stream()
                    .filter(entry -> entry.forecast().equals(forecast.name()))
                    .toList();
            List<Worth.SiteMap> maps = worth.maps().stream()
                    .filter(map -> map.forecast().equals(forecast.name()))
                    .toList();
            page.subheading(forecast.name() + ": sd "
                    + (Numbers.significant(entries.get(0).sdNow(), 3) + " " + forecast.unit()).strip() + " now");
            page.list(advice(worth, forecast.name(), maps));
            double most = maps.stream()
                    .flatMapToDouble(map -> Arrays.stream(map.narrowing()))
                    .max()
                    .orElse(0);
            ColourScale scale = new ColourScale("narrows the sd by (%)", Palette.VIRIDIS, 0, Math.max(5, 100 * most));
            List<Chart> charts = new ArrayList<>();
            for (int m = 0; m < maps.size() && mapped < MOST_MAPS; m++, mapped++) {
                charts.add(map(run, maps.get(m), scale));
            }
            page.figure(
                    "worth-" + (f + 1),
                    "How much one new well would narrow " + forecast.name()
                            + ". Yellow is best. Each pick allows for those before it, so the later ones need not lie in the yellow.",
                    2,
                    charts);
            List<Worth.Entry> wells = worth.wells().stream()
                    .filter(entry -> entry.forecast().equals(forecast.name()))
                    .toList();
            for (boolean planned : new boolean[] {true, false}) {
                table(page, wells, planned, "well or group");
                table(page, entries, planned, "reading");
            }
        }
    }

    private static List<String> advice(Worth worth, String forecast, List<Worth.SiteMap> maps) {
        List<String> advice = new ArrayList<>();
        List<Worth.Pick> together = worth.together().stream()
                .filter(pick -> pick.forecast().equals(forecast))
                .toList();
        if (together.size() > 1) {
            advice.add("The best planned readings together: " + Worth.Pick.inTurn(together) + ".");
        }
        maps.stream()
                .filter(map -> !map.picks().isEmpty())
                .forEach(map -> advice.add("The best new wells, each for " + map.measured() + ": "
                        + Worth.Pick.inTurn(map.picks()) + "."));
        return advice;
    }

    private static void table(Page page, List<Worth.Entry> entries, boolean planned, String thing) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                (planned ? "Planned " : "Existing ") + thing,
                "Narrows by",
                planned ? "sd with it" : "sd without it",
                "Trust",
                "Method"));
        entries.stream()
                .filter(entry -> entry.planned() == planned)
                .forEach(entry -> rows.add(List.of(
                        entry.label(),
                        entry.share().replace("+-", "\u00b1"),
                        Numbers.significant(entry.sdAfter(), 3),
                        entry.trust(),
                        entry.method())));
        if (rows.size() > 1) {
            // The figures come first, so that a phone shows them.
            page.table(column -> column == 0 || column > 2, rows);
        }
    }

    private static Chart map(StoredRun run, Worth.SiteMap map, ColourScale scale) {
        Field field = run.maps().get(map.field()).field();
        // Each of the field's points shows the nearest place that was tried.
        ColourGrid nearest = ColourGrid.of(Field.scattered("", field.domain(), map.x(), map.y()), map.narrowing());
        double[] percents = IntStream.range(0, field.size())
                .mapToDouble(point -> 100 * nearest.at(field.x(point), field.y(point)))
                .toArray();
        FieldCanvas canvas = new FieldCanvas(run.problem(), field);
        Chart chart = canvas.marked("A new well" + canvas.inLayers(), ColourGrid.of(field, percents), scale);
        for (List<Worth.Pick> picks : List.of(
                map.picks().stream().skip(1).toList(),
                map.picks().stream().limit(1).toList())) {
            if (!picks.isEmpty()) {
                boolean first = picks.get(0).equals(map.picks().get(0));
                chart.add(Series.points(
                                picks.stream().mapToDouble(Worth.Pick::x).toArray(),
                                picks.stream().mapToDouble(Worth.Pick::y).toArray())
                        .symbol(Series.Symbol.SQUARE)
                        .ink(first ? Ink.RED : Ink.WHITE)
                        .named(first ? "first pick" : "later picks")
                        .tips(picks.stream()
                                .map(pick -> pick.label() + ": " + Worth.percent(pick.narrowing()))
                                .toList()));
            }
        }
        return chart;
    }
}
