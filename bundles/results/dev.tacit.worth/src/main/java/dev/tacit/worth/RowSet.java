package dev.tacit.worth;

import dev.tacit.math.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Readings that are weighed as one: a single row, or all of a well's. Those of one well often stand in for each other, so
 * that each is worth nothing by itself.
 *
 * @param indices of the rows, among the fitted or the planned ones
 */
record RowSet(String name, List<AskedRows.Row> rows, int[] indices) {
    static List<RowSet> singles(List<AskedRows.Row> all) {
        return IntStream.range(0, all.size())
                .mapToObj(i -> new RowSet(all.get(i).name(), List.of(all.get(i)), new int[] {i}))
                .toList();
    }

    /** Those with several rows. A well is known by its place, or else by a name that recurs, or else by its group. */
    static List<RowSet> wells(List<AskedRows.Row> all, int most, Consumer<String> note) {
        Map<String, Long> uses =
                all.stream().collect(Collectors.groupingBy(AskedRows.Row::name, Collectors.counting()));
        Map<String, List<Integer>> byWell = new LinkedHashMap<>();
        for (int i = 0; i < all.size(); i++) {
            AskedRows.Row row = all.get(i);
            double x = row.number("x");
            double y = row.number("y");
            String well = !Double.isNaN(x + y)
                    ? "(" + Numbers.plain(x) + ", " + Numbers.plain(y) + ")"
                    : uses.getOrDefault(row.name(), 0L) > 1 ? row.name() : row.text("group");
            byWell.computeIfAbsent(well, first -> new ArrayList<>()).add(i);
        }
        byWell.remove("");
        if (byWell.values().removeIf(own -> own.size() > most)) {
            note.accept("A well with more than " + most + " readings is not weighed as a whole.");
        }
        return byWell.entrySet().stream()
                .filter(well -> well.getValue().size() > 1)
                .map(well -> {
                    List<AskedRows.Row> rows =
                            well.getValue().stream().map(all::get).toList();
                    return new RowSet(
                            name(well.getKey(), rows),
                            rows,
                            well.getValue().stream().mapToInt(i -> i).toArray());
                })
                .toList();
    }

    private static String name(String well, List<AskedRows.Row> rows) {
        String first = rows.get(0).name();
        if (rows.stream().allMatch(row -> row.name().equals(first))) {
            return first;
        }
        boolean byGroup = rows.stream().allMatch(row -> row.text("group").equals(well));
        return byGroup ? well : first + " and others at " + well;
    }

    String kind() {
        return rows.size() > 1
                ? rows.size() + " readings"
                : Stream.of("kind", "experiment")
                        .map(rows.get(0)::text)
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    String time() {
        return rows.size() > 1 ? "" : rows.get(0).text("time");
    }
}
