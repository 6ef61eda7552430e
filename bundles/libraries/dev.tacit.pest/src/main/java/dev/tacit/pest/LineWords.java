package dev.tacit.pest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Splits the lines of PEST's files. */
public final class LineWords {
    private LineWords() {}

    /** The words between blanks. Quotes round a word keep its blanks, and are dropped. */
    public static List<String> of(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            char first = line.charAt(at);
            int close = first == '"' || first == '\'' ? line.indexOf(first, at + 1) : -1;
            int end = at;
            while (close < 0 && end < line.length() && !blank(line.charAt(end))) {
                end++;
            }
            if (close >= 0) {
                words.add(line.substring(at + 1, close));
            } else if (end > at) {
                words.add(line.substring(at, end));
            }
            at = Math.max(close, end) + 1;
        }
        return words;
    }

    /** The cells between separators, without their quotes and outer blanks. A blank separator stands for any blanks. */
    public static List<String> cells(String line, char separator) {
        if (separator == ' ') {
            return of(line);
        }
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(trimmed(cell.toString()));
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        cells.add(trimmed(cell.toString()));
        return cells;
    }

    /** The separator of a table with this header. */
    public static char separator(String header) {
        return (char)
                ",;\t".chars().filter(c -> header.indexOf(c) >= 0).findFirst().orElse(' ');
    }

    /** Without its comment, which starts at a word that starts with #, and without outer blanks. */
    public static String withoutComment(String line) {
        int at = line.indexOf('#');
        while (at > 0 && !blank(line.charAt(at - 1))) {
            at = line.indexOf('#', at + 1);
        }
        return trimmed(at < 0 ? line : line.substring(0, at));
    }

    /** A name as results carry it. */
    public static String name(String written) {
        return trimmed(written).toLowerCase(Locale.ROOT);
    }

    private static String trimmed(String text) {
        return text.replace('\u00a0', ' ').strip();
    }

    private static boolean blank(char c) {
        return c <= ' ' || c == '\u00a0';
    }
}
