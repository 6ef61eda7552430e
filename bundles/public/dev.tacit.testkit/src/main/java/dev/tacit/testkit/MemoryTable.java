package dev.tacit.testkit;

import dev.tacit.api.Table;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Observations for a test. */
public final class MemoryTable implements Table {
    private final List<String> columns;
    private final List<List<String>> cells;

    private MemoryTable(List<String> columns, List<List<String>> cells) {
        this.columns = columns;
        this.cells = cells;
    }

    /** A header and rows, each with its cells between commas: {@code of("time,value,sd", "1,0.2,0.01")}. */
    public static MemoryTable of(String header, String... rows) {
        return new MemoryTable(
                split(header.toLowerCase(Locale.ROOT)),
                Stream.of(rows).map(MemoryTable::split).toList());
    }

    /** This many rows with a value of 0 and an sd of 1, for a model that only counts them. */
    public static MemoryTable ofSize(int rows) {
        return of("value,sd", Collections.nCopies(rows, "0,1").toArray(String[]::new));
    }

    private static List<String> split(String line) {
        return Stream.of(line.split(",", -1)).map(String::strip).toList();
    }

    @Override
    public int rows() {
        return cells.size();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public Optional<String> text(int row, String column) {
        int index = columns.indexOf(column);
        return index < 0
                ? Optional.empty()
                : Optional.of(cells.get(row).get(index)).filter(cell -> !cell.isEmpty());
    }

    @Override
    public OptionalDouble find(int row, String column) {
        try {
            return text(row, column).stream().mapToDouble(Double::parseDouble).findFirst();
        } catch (NumberFormatException e) {
            throw error(row, column + " is not a number.");
        }
    }

    @Override
    public String locate(int row) {
        return "table, line " + (row + 2);
    }
}
