package dev.tacit.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes CSV in UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe, which the reader drops. */
public final class Csv implements Closeable {
    /** A spreadsheet that splits at semicolons or tabs must not find a formula within a cell. */
    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter writer;
    private final List<String> cells = new ArrayList<>();

    private Csv(CsvWriter writer) {
        this.writer = writer;
    }

    /** Makes the file, or replaces it. */
    public static Csv create(Path file) throws IOException {
        return new Csv(CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_SEPARATORS)
                .build(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8)));
    }

    public Csv text(String text) {
        cells.add(Cells.guard(text));
        return this;
    }

    /** With every digit that the number needs. NaN gives an empty cell. */
    public Csv number(double number) {
        cells.add(Double.isNaN(number) ? "" : Double.toString(number).replace("Infinity", "inf"));
        return this;
    }

    public Csv whole(long number) {
        cells.add(Long.toString(number));
        return this;
    }

    public void endRow() {
        writer.writeRecord(cells);
        cells.clear();
    }

    /** A whole row of text, numbers and nulls for empty cells. */
    public void row(List<? extends @Nullable Object> row) {
        for (Object cell : row) {
            if (cell instanceof Double number) {
                number(number);
            } else {
                text(cell == null ? "" : cell.toString());
            }
        }
        endRow();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
