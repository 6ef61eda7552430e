package dev.tacit.spatial;

import dev.tacit.api.Table;
import dev.tacit.io.Tables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table of x and y as one line or, where a column such as "id" tells them apart, as several. */
final class LineTable {
    private static final Pattern LABEL = Pattern.compile(
            "(line|part|ring|river|stream|branch|reach|segment|polygon|shape|feature|object|group)([ _.-]?(id|no|nr|name|index))?|[fg]?id|name|l[123]|vertex_part(_ring)?");

    private LineTable() {}

    static List<Polyline> read(Path file, Consumer<String> warn) {
        Table table = Tables.read(file, List.of("x", "y"), warn);
        if (table.rows() > Polyline.MAX_POINTS) {
            throw table.error(
                    Polyline.MAX_POINTS,
                    "the line has more than the limit of " + Polyline.MAX_POINTS + " points. Simplify it.");
        }
        List<String> labels = table.columns().stream()
                .filter(column -> LABEL.matcher(column).matches() && labelsLines(table, column))
                .toList();
        Tables.warnUnused(
                table,
                Stream.concat(Stream.of("x", "y"), labels.stream()).toList(),
                unused -> warn.accept(unused + " To tell separate lines apart, number them in a column \"line\"."));
        List<Polyline> lines = new ArrayList<>();
        Set<List<Optional<String>>> seen = new HashSet<>();
        Set<Integer> starts = new HashSet<>();
        for (int from = 0, to = 1; to <= table.rows(); to++) {
            List<Optional<String>> label = label(table, from, labels);
            if (to < table.rows() && label.equals(label(table, to, labels))) {
                continue;
            }
            if (!labels.isEmpty() && (!seen.add(label) || to - from < 2)) {
                throw table.error(
                        from,
                        "the column \"" + String.join("\" with \"", labels) + "\" tells lines apart, but this row is "
                                + (to - from < 2 ? "alone" : "apart from the rest of its line")
                                + ". Keep each line's points together and in order, or remove the column.");
            }
            lines.add(new Polyline(numbers(table, "x", from, to), numbers(table, "y", from, to)));
            starts.add(from);
            from = to;
        }
        IntStream.of(Tables.afterGaps(table))
                .filter(row -> !starts.contains(row))
                .findFirst()
                .ifPresent(
                        row -> warn.accept(
                                table.locate(row)
                                        + ": this point is joined to the one before the gap above it. If a new line starts here, number the lines in a column \"line\"."));
        return lines;
    }

    /** A column with gaps, or in which no row repeats the one above, labels points. */
    private static boolean labelsLines(Table table, String column) {
        return IntStream.range(0, table.rows())
                        .allMatch(row -> table.text(row, column).isPresent())
                && IntStream.range(1, table.rows())
                        .anyMatch(row -> table.text(row, column).equals(table.text(row - 1, column)));
    }

    private static List<Optional<String>> label(Table table, int row, List<String> columns) {
        return columns.stream().map(column -> table.text(row, column)).toList();
    }

    private static double[] numbers(Table table, String column, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(row -> table.number(row, column))
                .toArray();
    }
}
