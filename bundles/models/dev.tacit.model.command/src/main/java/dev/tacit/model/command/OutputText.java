package dev.tacit.model.command;

import dev.tacit.model.external.RunFailure;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of a program's output that have something in them, without comments and R's indices.
 *
 * @param comment the last whole-line comment above them, where NumPy and gnuplot put the header
 */
record OutputText(List<String> lines, String comment) {
    /** How many lines may stand above the numbers. */
    static final int HEAD_LINES = 200;

    /** Room for 100,000 readings in ten columns. With this many, the cells still fit a heap of 256 MB. */
    static final int MAX_WORDS = 1_200_000;

    /** Room for 100,000 named readings on one line. */
    private static final int MAX_LINE = 5_000_000;

    /** A spreadsheet's #N/A and #DIV/0! are no comments. */
    private static final Pattern COMMENT = Pattern.compile("(?:^|(?<=\\s))[#%](?!N/A|[A-Z/0]{3,5}!)");

    private static final Pattern ACCOUNTING = Pattern.compile("(?<![\\w(])\\(\\d*+\\.\\d++\\)");
    private static final Pattern R_INDEX = Pattern.compile("^ *+\\[\\d++] ++(?=[-\\w\"])");
    private static final Pattern DECORATION = Pattern.compile("np\\.float\\d++|array(?=\\()|(?<=(?i:nan))\\(\\w*+\\)");
    private static final Pattern RULE = Pattern.compile("[-=+|_:,;\\s\\[\\](){}]*+");
    private static final String BLANKS = " \t\u00a0\f";
    private static final String LOOSE = BLANKS + ";=:|[](){}'";

    /** @throws RunFailure if there is more than any study's predictions could be */
    static OutputText of(String text) {
        List<String> lines = new ArrayList<>();
        String comment = "";
        long marks = 0;
        List<String> bracketed = new ArrayList<>();
        for (Iterator<String> each = text.lines().iterator(); each.hasNext(); ) {
            String line = each.next();
            if (line.length() > MAX_LINE) {
                throw new RunFailure("wrote a line of more than the limit of " + MAX_LINE + " characters");
            }
            marks += pieces(line);
            if (marks > MAX_WORDS) {
                throw new RunFailure("wrote more than the limit of " + MAX_WORDS + " words and numbers");
            }
            line = line.replace("\uFEFF", "").replace('\u2212', '-');
            Matcher mark = COMMENT.matcher(line);
            if ((line.contains("#") || line.contains("%")) && mark.find()) {
                boolean whole = line.substring(0, mark.start()).isBlank();
                comment = whole && lines.isEmpty() ? line.substring(mark.end()).strip() : comment;
                line = line.substring(0, mark.start());
            }
            if (line.contains("(")) {
                ACCOUNTING.matcher(line).results().limit(1).forEach(number -> bracketed.add(number.group()));
                line = DECORATION.matcher(line).replaceAll("");
            }
            line = line.contains("[") ? R_INDEX.matcher(line).replaceFirst("") : line;
            if (!RULE.matcher(line).matches()) {
                lines.add(line);
            }
        }
        if (!bracketed.isEmpty() && bracketed.size() < lines.size()) {
            throw new RunFailure("wrote " + quoted(bracketed.get(0))
                    + ", which may be a negative number. Print it with a sign, or with no brackets");
        }
        return new OutputText(lines, comment);
    }

    /** The line's words, whatever stands between them. Text in double quotes is one word. */
    static List<String> words(String line, boolean commasSeparate) {
        return split(line, commasSeparate ? LOOSE + "," : LOOSE).stream()
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The line cut at each of these characters that is not in double quotes. One separator alone may leave empty cells. */
    static List<String> split(String line, String separators) {
        List<String> cells = new ArrayList<>();
        boolean keepEmpty = separators.length() == 1;
        boolean quoted = false;
        for (int from = 0, i = 0; i <= line.length(); i++) {
            if (i == line.length() || (!quoted && separators.indexOf(line.charAt(i)) >= 0)) {
                if (i > from || keepEmpty) {
                    cells.add(line.substring(from, i)
                            .replace("\"", "")
                            .replace('\u00a0', ' ')
                            .strip());
                }
                from = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }

    /** Fit for a message. */
    static String quoted(String text) {
        return "\"" + (text.length() > 60 ? text.substring(0, 60) + "..." : text).replaceAll("\\p{Cc}", " ") + "\"";
    }

    /** A bound on the words or cells of a line, found before any is made. */
    private static int pieces(String line) {
        int count = 1;
        for (int i = 1; i < line.length(); i++) {
            char c = line.charAt(i);
            boolean ends = LOOSE.indexOf(c) >= 0 && LOOSE.indexOf(line.charAt(i - 1)) < 0 && line.charAt(i - 1) != ',';
            count += ends || ",;|\t".indexOf(c) >= 0 ? 1 : 0;
        }
        return count;
    }
}
