package dev.tacit.report;

import dev.tacit.math.Numbers;
import dev.tacit.plot.Axis;
import dev.tacit.plot.Chart;
import dev.tacit.plot.Ink;
import dev.tacit.plot.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An ensemble's misfit by iteration and group, from its figures misfit.ITERATION and misfit.ITERATION.GROUP. */
final class MisfitHistory {
    static final Pattern KEY = Pattern.compile("misfit\\.(\\d{1,4})(?:\\.(.*))?", Pattern.DOTALL);

    /** One for each colour. */
    private static final int MOST_LINES = 6;

    private MisfitHistory() {}

    static void add(Page page, Map<String, Double> figures) {
        NavigableMap<Integer, Double> whole = new TreeMap<>();
        Map<String, NavigableMap<Integer, Double>> groups = new TreeMap<>();
        figures.forEach((key, value) -> {
            Matcher parts = KEY.matcher(key);
            if (parts.matches()) {
                String group = parts.group(2);
                (group == null
                                ? whole
                                : groups.computeIfAbsent(group.isEmpty() ? "no group" : group, name -> new TreeMap<>()))
                        .put(Integer.valueOf(parts.group(1)), value);
            }
        });
        if (whole.isEmpty()) {
            return;
        }
        List<Map.Entry<String, NavigableMap<Integer, Double>>> worstFirst = groups.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        group -> -group.getValue().lastEntry().getValue()))
                .toList();
        Chart chart = new Chart(
                        "Misfit of the ensemble",
                        new Axis("iteration (0 is the prior)").whole(),
                        new Axis("mean squared residual").log())
                .add(Series.level(1).ink(Ink.GREY).dashed());
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Iteration", whole.keySet().stream().map(String::valueOf)));
        rows.add(row("All readings", whole.values().stream().map(Numbers::brief)));
        for (int g = 0; g < worstFirst.size(); g++) {
            NavigableMap<Integer, Double> own = worstFirst.get(g).getValue();
            rows.add(row(
                    worstFirst.get(g).getKey(),
                    whole.keySet().stream().map(i -> Numbers.brief(own.getOrDefault(i, Double.NaN)))));
            if (g < MOST_LINES) {
                chart.add(line(own).ink(Ink.of(g)).named(worstFirst.get(g).getKey()));
            }
        }
        chart.add(line(whole).ink(Ink.BLACK).named("all readings"));
        page.figure(
                "misfit",
                "The median member's mean squared residual, in sds. It should settle near the dashed line at 1. A group that stays far above is not being fitted."
                        + (groups.size() > MOST_LINES
                                ? " The " + MOST_LINES + " groups that end worst are drawn."
                                : ""),
                3,
                List.of(chart));
        page.table(1, rows);
    }

    private static List<String> row(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }

    private static Series line(Map<Integer, Double> misfits) {
        return Series.line(
                misfits.keySet().stream().mapToDouble(i -> i).toArray(),
                misfits.values().stream().mapToDouble(value -> value).toArray());
    }
}
