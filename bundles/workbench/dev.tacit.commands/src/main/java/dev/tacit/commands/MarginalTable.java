package dev.tacit.commands;

import dev.tacit.cli.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A table of named quantities, each shown to the precision that its spread deserves. */
final class MarginalTable {
    /** More rows than this scroll the rest of the answer away. */
    private static final int MOST = 40;

    private static final int FIRST = 20;
    private static final String ERROR = "mcse";

    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    private record Row(String name, int decimals, double[] values, List<String> remarks) {}

    MarginalTable(String... header) {
        this.header = List.of(header);
    }

    /** The remarks fill the columns after the values. */
    void add(String name, double spread, double[] values, String... remarks) {
        // The spread of a quantity that the data cannot move is rounding error.
        double shown = Math.max(spread, 1e-7 * Math.abs(values[0]));
        rows.add(new Row(name, PrintedNumbers.decimals(shown), values, List.of(remarks)));
    }

    /** {@code whereRest} says how to see the rows that a long table leaves out. Without it, none is left out. */
    String text(Optional<String> whereRest) {
        List<Row> shown = whereRest.isPresent() && rows.size() > MOST ? rows.subList(0, FIRST) : rows;
        var places = shown.stream().mapToInt(Row::decimals).summaryStatistics();
        // Quantities of one scale line up on the decimal point.
        boolean alike = places.getMax() - places.getMin() <= 2;
        TextTable table = new TextTable("l" + "r".repeat(header.size() - 1)).row(header);
        for (Row row : shown) {
            int decimals = alike ? places.getMax() : row.decimals();
            List<String> cells = new ArrayList<>(List.of(row.name()));
            for (double value : row.values()) {
                boolean error = header.get(cells.size()).equals(ERROR);
                cells.add(error ? PrintedNumbers.significant(value, 2) : PrintedNumbers.toPlace(value, decimals));
            }
            cells.addAll(row.remarks());
            table.row(cells);
        }
        int left = rows.size() - shown.size();
        return table
                + (left == 0 ? "" : "\n... and " + PrintedNumbers.count(left) + " more: " + whereRest.orElseThrow());
    }
}
