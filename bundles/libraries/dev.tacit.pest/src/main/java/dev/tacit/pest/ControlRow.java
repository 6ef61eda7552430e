package dev.tacit.pest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** One row of a control file or of its external tables, with its filled cells under PEST's names for the columns. */
record ControlRow(Map<String, String> cells, SourceLine at) {
    /** A line of version 1, whose words stand in the order of these columns. The first {@code needed} must be there. */
    static ControlRow positional(ControlSection.Line line, Set<String> unread, int needed, String... columns) {
        List<String> words = LineWords.of(line.text());
        if (words.size() < needed) {
            throw line.at()
                    .error("the line has " + words.size() + " entries. Give it these " + columns.length + ": "
                            + String.join(" ", columns) + ".");
        }
        if (words.size() > columns.length) {
            unread.add("the words after " + columns[columns.length - 1]);
        }
        Map<String, String> cells = new HashMap<>();
        IntStream.range(0, Math.min(words.size(), columns.length)).forEach(i -> cells.put(columns[i], words.get(i)));
        return new ControlRow(cells, line.at());
    }

    String text(String column) {
        String cell = cells.get(column);
        if (cell == null || cell.isBlank()) {
            throw at.error(column + " is missing. Fill it in.");
        }
        return cell;
    }

    String name(String column) {
        return LineWords.name(text(column));
    }

    String nameOrEmpty(String column) {
        return LineWords.name(cells.getOrDefault(column, ""));
    }

    double number(String column) {
        return at.number(text(column), column);
    }

    double number(String column, double fallback) {
        return cells.containsKey(column) ? number(column) : fallback;
    }
}
