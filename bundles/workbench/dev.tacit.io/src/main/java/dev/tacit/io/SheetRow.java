package dev.tacit.io;

import dev.tacit.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One row that is not blank. Its cells share one string, to save memory.
 *
 * @param width how many cells were written, with the empty ones at the end
 */
record SheetRow(int line, String joined, int width) {
    static final int MAX_ROWS = 500_000;
    static final int MAX_COLUMNS = 16_384;
    private static final char BREAK = '\0';

    /** The row without its empty cells at the end, or nothing if it has no others. */
    static Optional<SheetRow> of(int line, List<String> cells) {
        StringBuilder joined = new StringBuilder();
        int end = 0;
        for (String cell : cells) {
            String trimmed = Cells.trim(cell).replace(BREAK, ' ');
            joined.append(trimmed);
            end = trimmed.isEmpty() ? end : joined.length();
            joined.append(BREAK);
        }
        return end == 0 ? Optional.empty() : Optional.of(new SheetRow(line, joined.substring(0, end), cells.size()));
    }

    static InputException tooMany(String name) {
        return new InputException(name + " has more than the limit of " + MAX_ROWS + " rows. Thin or average them.");
    }

    List<String> cells() {
        return Arrays.asList(joined.split(String.valueOf(BREAK), -1));
    }

    /** The cell, which is empty past the row's end. */
    String cell(int column) {
        int from = 0;
        for (int i = 0; i < column; i++) {
            from = joined.indexOf(BREAK, from) + 1;
            if (from == 0) {
                return "";
            }
        }
        int to = joined.indexOf(BREAK, from);
        return joined.substring(from, to < 0 ? joined.length() : to);
    }

    /** "# note" is a comment, but "#12" with more cells beside it is a well's name. */
    boolean comment() {
        return joined.startsWith("# ")
                || (joined.startsWith("#") && joined.indexOf(BREAK) < 0 && !Cells.missing(joined));
    }

    long numbers() {
        return cells().stream()
                .map(Cells::withoutBound)
                .filter(NumberParser::numeric)
                .count();
    }
}
