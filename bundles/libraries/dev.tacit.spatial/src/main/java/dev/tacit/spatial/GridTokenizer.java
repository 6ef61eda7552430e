package dev.tacit.spatial;

import dev.tacit.api.InputException;
import java.util.Locale;

/** The words of a grid's text, one at a time. */
final class GridTokenizer {
    private static final int LONGEST = 60;

    private final String name;
    private final String text;
    private int position;
    private int line = 1;
    private int wordLine = 1;

    GridTokenizer(String name, String text) {
        this.name = name;
        this.text = text;
    }

    /** The next word in lower case, or "" at the end. A comment runs from # to the end of its line. */
    String next() {
        for (boolean comment = false; position < text.length(); position++) {
            char c = text.charAt(position);
            comment = c == '#' || (comment && c != '\n');
            if (!comment && !separates(c)) {
                wordLine = line;
                break;
            }
            line += c == '\n' ? 1 : 0;
        }
        int start = position;
        while (position < text.length() && !separates(text.charAt(position))) {
            position++;
        }
        if (position - start > LONGEST) {
            throw error("\"" + text.substring(start, start + LONGEST / 2) + "...\" is not a number. An ESRI ASCII grid"
                    + " has spaces between its values: export the raster in that format (.asc).");
        }
        return text.substring(start, position).toLowerCase(Locale.ROOT).replace('\u2212', '-');
    }

    /** The line of the last word. */
    int line() {
        return wordLine;
    }

    InputException error(String problem) {
        return new InputException(name + ", line " + wordLine + ": " + problem);
    }

    private static boolean separates(char c) {
        return c <= ' ' || c == ';' || c == '"' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200b'));
    }
}
