package dev.tacit.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them. No locale takes part. */
final class NumberParser {
    private static final int MAX_LENGTH = 400;
    private static final Pattern PLAIN = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d*+)?");

    private NumberParser() {}

    static boolean plain(String text) {
        return PLAIN.matcher(text).matches();
    }

    /** The number, given the decimal mark, or NaN if the text is none. */
    static double parse(String cell, char mark) {
        if (cell.isEmpty() || cell.length() > MAX_LENGTH || Character.isLetter(cell.charAt(0))) {
            return Double.NaN;
        }
        String text = cell.replace('\u2212', '-').replace('\u2013', '-');
        if (text.indexOf(mark == '.' ? ',' : '.') < 0) {
            // Fortran writes exponents with a D.
            String pointed = text.replace(mark, '.').replace('D', 'e');
            if (plain(pointed)) {
                return Double.parseDouble(pointed);
            }
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && grouped.group(1).charAt(0) != mark) {
            String digits = text.replace(grouped.group(1), "");
            return digits.indexOf(mark == '.' ? ',' : '.') < 0
                    ? Double.parseDouble(digits.replace(mark, '.'))
                    : Double.NaN;
        }
        return Double.NaN;
    }

    static boolean numeric(String cell) {
        return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
    }
}
