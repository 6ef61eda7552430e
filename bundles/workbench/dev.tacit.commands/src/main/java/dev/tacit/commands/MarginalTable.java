package dev.tacit.commands;

import dev.tacit.cli.TextTable;
import dev.tacit.math.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A table of named quantities, each shown to the precision that its spread deserves. */
final class MarginalTable {
    /** More rows than this scroll the rest of the answer away. */
    private static final int MOST = 40;

    private static final int FIRST = 20;
    private static final String ERROR = "mcse";

    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    private record Row(String name, double spread, double[] values, List<String> remarks) {
        /** The decimal place of the spread's third digit. Without draws, some of the values are NaN. */
        OptionalInt place() {
            double size = Arrays.stream(values)
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
            return Numbers.hasSpread(size, spread) ? OptionalInt.of(Numbers.place(spread, 3)) : OptionalInt.empty();
        }
    }

    MarginalTable(String... header) {
        this.header = List.of(header);
    }

    /** The remarks fill the columns after the values. */
    void add(String name, double spread, double[] values, String... remarks) {
        rows.add(new Row(name, spread, values, List.of(remarks)));
    }

    /** {@code whereRest} says how to see the rows that a long table leaves out. Without it, none is left out. */
    String text(Optional<String> whereRest) {
        List<Row> shown = whereRest.isPresent() && rows.size() > MOST ? rows.subList(0, FIRST) : rows;
        var places = shown.stream().flatMapToInt(row -> row.place().stream()).summaryStatistics();
        // Quantities of one scale line up on the decimal point.
        boolean alike = places.getMax() - places.getMin() <= 2;
        TextTable table = new TextTable("l" + "r".repeat(header.size() - 1)).row(header);
        for (Row row : shown) {
            List<String> cells = new ArrayList<>(List.of(row.name()));
            for (int column = 1; column <= row.values().length; column++) {
                cells.add(cell(
                        row,
                        header.get(column),
                        alike ? places.getMax() : row.place().orElse(0)));
            }
            cells.addAll(row.remarks());
            table.row(cells);
        }
        int left = rows.size() - shown.size();
        return table + (left == 0 ? "" : "\n... and " + Numbers.count(left) + " more: " + whereRest.orElseThrow());
    }

    private String cell(Row row, String column, int place) {
        double value = value(row, column);
        if (column.equals(ERROR)) {
            return Numbers.significant(value, 2);
        }
        if (row.place().isEmpty()) {
            return Numbers.within(value, Double.NaN);
        }
        // The low quantile of a wide log-normal is far below its sd, and is still not zero.
        boolean neverZero = column.endsWith("sd") || Numbers.excludesZero(value(row, "5%"), value(row, "95%"));
        return Numbers.toPlace(value, place, neverZero ? 2 : 0);
    }

    private double value(Row row, String column) {
        return header.contains(column) ? row.values()[header.indexOf(column) - 1] : Double.NaN;
    }
}
