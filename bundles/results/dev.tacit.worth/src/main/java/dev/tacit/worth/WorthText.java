package dev.tacit.worth;

import dev.tacit.cli.TextTable;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.Worth;
import java.util.ArrayList;
import java.util.List;

/** The best few of each kind, for the terminal. */
final class WorthText {
    private static final int SHOWN = 5;
    private static final int MOST_FORECASTS = 6;

    private WorthText() {}

    static String of(Worth worth) {
        List<String> forecasts =
                worth.entries().stream().map(Worth.Entry::forecast).distinct().toList();
        Worth best = worth.best(SHOWN);
        List<String> parts = new ArrayList<>();
        for (String forecast : forecasts.subList(0, Math.min(MOST_FORECASTS, forecasts.size()))) {
            List<Worth.Entry> own = ofForecast(best.entries(), forecast);
            TextTable table = new TextTable("lrrll");
            rows(table, own, "");
            rows(table, ofForecast(best.wells(), forecast), " well or group");
            parts.add(new TextTable("l")
                            .row("Forecast " + forecast + ", with sd "
                                    + Numbers.significant(own.get(0).sdNow(), 3) + " now")
                    + "\n" + table + picks(worth, forecast));
        }
        if (forecasts.size() > MOST_FORECASTS) {
            parts.add("The table has " + (forecasts.size() - MOST_FORECASTS) + " more forecasts.");
        }
        return String.join("\n\n", parts);
    }

    private static List<Worth.Entry> ofForecast(List<Worth.Entry> entries, String forecast) {
        return entries.stream()
                .filter(entry -> entry.forecast().equals(forecast))
                .toList();
    }

    private static void rows(TextTable table, List<Worth.Entry> entries, String how) {
        for (int i = 0; i < entries.size(); i++) {
            Worth.Entry entry = entries.get(i);
            if (i == 0 || entry.planned() != entries.get(i - 1).planned()) {
                table.row(
                        (entry.planned() ? "  Planned" : "  Existing") + how,
                        entry.planned() ? "sd with it" : "sd without it",
                        "narrows by",
                        "method",
                        "trust");
            }
            table.row(
                    "    " + entry.label(),
                    Numbers.significant(entry.sdAfter(), 3),
                    entry.share(),
                    entry.method(),
                    entry.trust());
        }
    }

    private static String picks(Worth worth, String forecast) {
        TextTable lines = new TextTable("l");
        List<Worth.Pick> together = worth.together().stream()
                .filter(pick -> pick.forecast().equals(forecast))
                .toList();
        if (together.size() > 1) {
            lines.row("  Best together: " + Worth.Pick.inTurn(together));
        }
        for (Worth.SiteMap map : worth.maps()) {
            if (map.forecast().equals(forecast) && !map.picks().isEmpty()) {
                lines.row("  New wells, each for " + map.measured() + ":").row("    " + Worth.Pick.inTurn(map.picks()));
            }
        }
        return lines.toString().isEmpty() ? "" : "\n" + lines;
    }
}
