package dev.tacit.model.pest.prior;

import dev.tacit.io.TextFile;
import dev.tacit.pest.LineWords;
import dev.tacit.pest.SourceLine;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A table whose first row and first column hold the names. */
final class CsvMatrix implements MatrixFile {
    private final Path file;
    private final List<String> rows = new ArrayList<>();
    private final List<String> columns;
    private final char separator;

    CsvMatrix(Path file) throws IOException {
        this.file = file;
        try (BufferedReader in = MatrixFile.lines(file)) {
            String header = Objects.requireNonNullElse(in.readLine(), "");
            separator = LineWords.separator(header);
            columns = cells(header).stream().skip(1).map(LineWords::name).toList();
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (!isEmpty(line)) {
                    int end = line.indexOf(separator);
                    rows.add(LineWords.name(
                            line.substring(0, end < 0 ? line.length() : end).replace("\"", "")));
                }
            }
        }
    }

    @Override
    public List<String> rows() {
        return rows;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public void read(EntrySink sink) throws IOException {
        String name = TextFile.name(file);
        try (BufferedReader in = MatrixFile.lines(file)) {
            int row = 0;
            int number = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                SourceLine at = new SourceLine(name, ++number);
                if (number == 1 || isEmpty(line)) {
                    continue;
                }
                List<String> cells = cells(line);
                if (cells.size() != columns.size() + 1) {
                    throw at.error("the row has " + cells.size() + " cells, but the header has " + (columns.size() + 1)
                            + ". Give it one for each column.");
                }
                for (int column = 0; column < columns.size(); column++) {
                    String cell = cells.get(column + 1);
                    sink.accept(
                            row,
                            column,
                            at.number(separator == ';' ? cell.replace(',', '.') : cell, columns.get(column)));
                }
                row++;
            }
        }
    }

    /** A spreadsheet saves an empty row as its separators. */
    private boolean isEmpty(String line) {
        return line.chars().allMatch(c -> c == separator || c <= ' ');
    }

    /** Without the empty cells at the end. */
    private List<String> cells(String line) {
        List<String> cells = LineWords.cells(line, separator);
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return cells.subList(0, count);
    }
}
