package dev.tacit.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.tacit.api.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits a text file into rows, by the separator under which its header makes most sense. */
final class DelimitedText {
    private static final String SEPARATORS = "\t;,| ";
    private static final int SAMPLE = 1 << 16;
    private static final int MAX_ROW = 1 << 20;
    private static final Pattern WORD =
            Pattern.compile("\"([^\"]*+)\"|([^\\s\\h]++(?: [(\\[][^()\\[\\]]{1,30}[)\\]])?)");

    private DelimitedText() {}

    static Sheet read(TextFile text, String name, Set<String> expected) {
        try {
            char separator = separator(sample(text, name), name, expected);
            List<SheetRow> rows = new ArrayList<>();
            split(text.reader(), separator, name, rows, SheetRow.MAX_ROWS + Header.REACH);
            if (rows.size() >= SheetRow.MAX_ROWS + Header.REACH) {
                throw SheetRow.tooMany(name);
            }
            return new Sheet(name, false, separator, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The start of the text. On the way it refuses a line so long that its cells would fill the memory. */
    private static String sample(TextFile text, String name) throws IOException {
        Reader reader = text.reader();
        StringBuilder start = new StringBuilder();
        char[] buffer = new char[8192];
        int length = 0;
        for (int count = reader.read(buffer); count > 0; count = reader.read(buffer)) {
            start.append(buffer, 0, start.length() < SAMPLE ? count : 0);
            for (int i = 0; i < count; i++) {
                length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
            }
            if (length > MAX_ROW) {
                throw new InputException(name + " has a line of over a million characters. Give each row a line.");
            }
        }
        return start.toString();
    }

    private static char separator(String sample, String name, Set<String> expected) throws IOException {
        char chosen = ',';
        Header best = null;
        for (char separator : SEPARATORS.toCharArray()) {
            List<SheetRow> rows = new ArrayList<>();
            try {
                split(new StringReader(sample), separator, name, rows, Header.REACH);
            } catch (InputException e) {
                // The rows before the fault still count. If this separator wins, the full reading reports it.
                rows = List.copyOf(rows);
            }
            Header header = Header.find(rows, expected)
                    .filter(found -> found.known() > 0 || found.cells().size() > 1)
                    .orElse(null);
            if (header != null && (best == null || Header.BETTER.compare(header, best) > 0)) {
                best = header;
                chosen = separator;
            }
        }
        return chosen;
    }

    private static void split(Reader text, char separator, String name, List<SheetRow> rows, int most)
            throws IOException {
        if (separator == ' ') {
            BufferedReader lines = new BufferedReader(text);
            int number = 0;
            for (String line = lines.readLine(); line != null && rows.size() < most; line = lines.readLine()) {
                SheetRow.of(++number, words(line)).ifPresent(rows::add);
            }
            return;
        }
        int line = 0;
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .trimWhitespacesAroundQuotes(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(2 * MAX_ROW)
                .ofCsvRecord(text)) {
            for (Iterator<CsvRecord> each = records.iterator(); rows.size() < most && each.hasNext(); ) {
                CsvRecord record = each.next();
                line = (int) record.getStartingLineNumber();
                SheetRow.of(line, record.getFields()).ifPresent(rows::add);
                if (record.getFields().stream().anyMatch(cell -> swallowsRows(cell, separator))) {
                    throw new InputException(name + ", line " + line
                            + ": a quote (\") opens here and takes in the rows below. Close or remove it.");
                }
            }
        } catch (CsvParseException e) {
            throw new InputException(
                    name + ", line " + (line + 1) + ": the row cannot be split into cells. Check its"
                            + " quotes (\"), and that it has at most " + SheetRow.MAX_COLUMNS + " cells.",
                    e);
        }
    }

    /** A note may run over several lines, but one whose later lines are rows of numbers lacks its closing quote. */
    private static boolean swallowsRows(String cell, char separator) {
        if (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) {
            return false;
        }
        String between = Pattern.quote(String.valueOf(separator));
        return cell.lines()
                .skip(1)
                .anyMatch(line -> Stream.of(line.split(between))
                                .map(Cells::trim)
                                .filter(NumberParser::numeric)
                                .count()
                        > 1);
    }

    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        // A comment's mark stays with its first word, as it does under the other separators.
        String mark = line.stripLeading().startsWith("# ") ? "# " : "";
        Matcher word = WORD.matcher(line.stripLeading().substring(mark.length()));
        while (word.find()) {
            words.add((words.isEmpty() ? mark : "") + (word.group(1) != null ? word.group(1) : word.group(2)));
        }
        return words;
    }
}
