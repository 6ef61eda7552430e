package dev.tacit.io;

import dev.tacit.api.noise.Readings;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the text of one cell means. */
final class Cells {
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "null", "none", "-", "--", "\u2013", "\u2014");
    private static final Pattern UNIT = Pattern.compile("(.+?) ?[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern GAP = Pattern.compile("[\\s\\h]+");
    private static final Pattern FORMULA = Pattern.compile("'*+\\s*+([=+@-]|#\\s|#$)");

    private static final Pattern LIMIT = Pattern.compile("([<>]=?|[\u2264\u2265])\\h*+([-+\u2212.,\\d].*)");

    private Cells() {}

    /** "0.01" for "&lt;0.01". Any other cell stays as it is. */
    static String withoutBound(String cell) {
        if (cell.isEmpty() || Character.isLetterOrDigit(cell.charAt(0))) {
            return cell;
        }
        Matcher limit = LIMIT.matcher(cell);
        return limit.matches() && NumberParser.numeric(limit.group(2)) ? limit.group(2) : cell;
    }

    static Readings.Bound bound(String cell) {
        if (withoutBound(cell).equals(cell)) {
            return Readings.Bound.EXACT;
        }
        return cell.startsWith("<") || cell.startsWith("\u2264") ? Readings.Bound.BELOW : Readings.Bound.ABOVE;
    }

    /** Without the blanks around it, those that do not show included. */
    static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && blank(cell.charAt(from))) {
            from++;
        }
        while (from < to && blank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    static boolean blank(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b';
    }

    static boolean missing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** A heading as it is compared. */
    static String heading(String cell) {
        return GAP.matcher(trim(cell)).replaceAll(" ").toLowerCase(Locale.ROOT);
    }

    /** "x" for the heading "x (m)". */
    static String withoutUnit(String heading) {
        Matcher unit = UNIT.matcher(heading);
        return heading.length() < 200 && unit.matches() ? unit.group(1) : heading;
    }

    /** "m" for the heading "x (m)", or else nothing. */
    static String unit(String heading) {
        Matcher unit = UNIT.matcher(heading);
        return heading.length() < 200 && unit.matches() ? unit.group(2).strip() : "";
    }

    /** Puts an apostrophe before text that a spreadsheet would run, or that would read back as a comment. */
    static String guard(String text) {
        return FORMULA.matcher(text).lookingAt() && !NumberParser.plain(text) ? "'" + text : text;
    }

    /** Undoes {@link #guard}, and the ="007" by which people keep leading zeros in a spreadsheet. */
    static String unguard(String cell) {
        if (cell.startsWith("'") && FORMULA.matcher(cell).lookingAt()) {
            return cell.substring(1);
        }
        boolean kept = cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
        return kept ? cell.substring(2, cell.length() - 1) : cell;
    }

    /** Fit for one line of a message. */
    static String shorten(String text, int length) {
        String cut = text.length() > length ? text.substring(0, length) + "..." : text;
        return cut.replaceAll("\\p{Cc}", " ");
    }
}
