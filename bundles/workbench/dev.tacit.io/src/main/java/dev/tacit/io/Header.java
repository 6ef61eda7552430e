package dev.tacit.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The row that names the columns, below any title.
 *
 * @param index its place among the rows
 * @param known how many of the expected names it holds
 * @param support how many of the rows below it have a number, and as many cells as it has
 */
record Header(int index, List<String> cells, int known, int support) {
    /** How many rows are searched. */
    static final int REACH = 200;

    /** A header that has rows to match beats one that has none, and then one with more of the expected names wins. */
    static final Comparator<Header> BETTER = Comparator.<Header>comparingInt(
                    header -> header.support > 0 ? header.known : 0)
            .thenComparingInt(Header::known)
            .thenComparingInt(Header::support);

    static Optional<Header> find(List<SheetRow> rows, Set<String> expected) {
        int reach = Math.min(rows.size(), REACH);
        int[] widths = IntStream.range(0, reach)
                .map(i -> rows.get(i).numbers() > 0 ? rows.get(i).cells().size() : 0)
                .toArray();
        Header best = null;
        for (int i = 0; i < reach; i++) {
            List<String> cells = cellsOf(rows.get(i));
            int known = (int) cells.stream()
                    .map(Cells::heading)
                    .map(name -> expected.contains(name) ? name : Cells.withoutUnit(name))
                    .filter(expected::contains)
                    .distinct()
                    .count();
            if (known == 0 && widths[i] > 0) {
                continue;
            }
            int support = (int) Arrays.stream(widths, i + 1, reach)
                    .filter(width -> width == cells.size())
                    .count();
            Header header = new Header(i, cells, known, support);
            if (best == null || known > best.known || (known == best.known && support > best.support)) {
                best = header;
            }
        }
        return Optional.ofNullable(best);
    }

    /** NumPy and gnuplot write the header as a comment. */
    private static List<String> cellsOf(SheetRow row) {
        List<String> cells = new ArrayList<>(row.cells());
        if (cells.get(0).startsWith("#") && cells.get(0).length() > 1) {
            cells.set(0, Cells.trim(cells.get(0).substring(1)));
        }
        return cells;
    }
}
