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

/** PEST's matrix file: rows, columns and a code; the numbers row by row; then the names. Code -1 gives only the diagonal. */
final class TextMatrix implements MatrixFile {
    private final Path file;
    private final List<String> rows = new ArrayList<>();
    private final List<String> columns = new ArrayList<>();
    private final boolean diagonal;

    TextMatrix(Path file) throws IOException {
        this.file = file;
        SourceLine top = new SourceLine(TextFile.name(file), 1);
        try (BufferedReader in = MatrixFile.lines(file)) {
            String header = String.join(" ", LineWords.of(Objects.requireNonNullElse(in.readLine(), "")));
            if (!header.matches("\\d{1,9} \\d{1,9} (-1|1|2)")) {
                throw top.error("a matrix file starts with its rows, its columns and a code of -1, 1 or 2, not "
                        + SourceLine.quoted(header) + ". A binary one must end in .jcb.");
            }
            List<String> sizes = LineWords.of(header);
            diagonal = sizes.get(2).equals("-1");
            List<String> names = null;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (isHeading(line)) {
                    names = LineWords.name(line).contains("row") ? rows : columns;
                } else if (names != null) {
                    names.addAll(LineWords.of(LineWords.name(line)));
                }
            }
            if (!sizes.get(2).equals("2") && columns.isEmpty()) {
                columns.addAll(rows);
            }
            if (rows.size() != Integer.parseInt(sizes.get(0)) || columns.size() != Integer.parseInt(sizes.get(1))) {
                throw top.error("the matrix is " + sizes.get(0) + " by " + sizes.get(1) + ", but it names "
                        + rows.size() + " rows and " + columns.size()
                        + " columns. List them after the numbers, under \"* row and column names\".");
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
        int width = diagonal ? 1 : columns.size();
        long expected = (long) rows.size() * width;
        long count = 0;
        int number = 0;
        try (BufferedReader in = MatrixFile.lines(file)) {
            for (String line = in.readLine(); line != null && !isHeading(line); line = in.readLine()) {
                SourceLine at = new SourceLine(name, ++number);
                for (String word : number == 1 ? List.<String>of() : LineWords.of(line.replace(',', ' '))) {
                    double value = at.number(word, "an entry");
                    if (count < expected) {
                        int row = (int) (count / width);
                        sink.accept(row, diagonal ? row : (int) (count % width), value);
                    }
                    count++;
                }
            }
        }
        if (count != expected) {
            throw new SourceLine(name, number)
                    .error("the numbers end here after " + count + ", where " + expected
                            + " are needed. Check the sizes in line 1.");
        }
    }

    private static boolean isHeading(String line) {
        return line.stripLeading().startsWith("*");
    }
}
