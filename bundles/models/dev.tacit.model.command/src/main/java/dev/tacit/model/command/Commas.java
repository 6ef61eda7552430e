package dev.tacit.model.command;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the commas between the digits of a program's output are. */
enum Commas {
    SEPARATORS,
    DECIMAL_MARKS,
    /** Every line is like "12,345". */
    EITHER;

    private static final Pattern DECIMAL = Pattern.compile("([-+]?\\d++),(\\d++)([eEdD][-+]?\\d++)?");

    /** No count has this many digits, and a number printed in full has more. */
    private static final int LONG_FRACTION = 10;

    /** C's %g, the shortest usual format, prints this many digits. */
    private static final int USUAL_DIGITS = 6;

    static Commas of(OutputText text, ExpectedOutputs expected) {
        List<MatchResult> pairs = new ArrayList<>();
        String header = text.comment().contains(" ") ? "" : text.comment();
        int numbers = 0;
        int lines = 0;
        boolean bare = true;
        boolean delimited = false;
        for (String line : text.lines()) {
            List<String> words = OutputText.words(line, false);
            long own = words.stream()
                    .filter(word -> DECIMAL.matcher(word).matches()
                            || PrintedNumbers.one(word).isPresent())
                    .count();
            if (own == 0 && lines == 0) {
                header = line;
                continue;
            }
            boolean cells = line.chars().anyMatch(c -> c == ';' || c == '\t' || c == '|');
            for (String word : words) {
                Matcher pair = DECIMAL.matcher(word);
                if (pair.matches()) {
                    pairs.add(pair.toMatchResult());
                } else if (!cells
                        && (word.contains(",")
                                || (word.contains(".")
                                        && PrintedNumbers.one(word).isPresent()))) {
                    return SEPARATORS;
                }
            }
            String first = OutputText.split(line, ",").get(0);
            if (!cells && line.contains(",") && PrintedNumbers.isLabel(first) && expected.knows(first)) {
                return SEPARATORS;
            }
            numbers += (int) own;
            lines++;
            bare &= words.size() == 1;
            delimited |= cells;
        }
        boolean columns = !delimited && OutputText.split(header, ",").size() > 1;
        if (pairs.isEmpty() || columns || (expected.accepts(numbers + pairs.size()) && !expected.accepts(numbers))) {
            return SEPARATORS;
        }
        if (!bare || (!isGrouped(pairs, numbers) && pairs.stream().anyMatch(Commas::isFraction))) {
            return DECIMAL_MARKS;
        }
        if (isGrouped(pairs, numbers)) {
            return EITHER;
        }
        boolean precise = pairs.stream()
                .anyMatch(pair -> pair.group(1).length() + pair.group(2).length() >= USUAL_DIGITS);
        return pairs.size() < lines || (precise && !startsWithKey(pairs, expected)) ? DECIMAL_MARKS : EITHER;
    }

    /** No whole number is printed as 05, as -0 or with an exponent. */
    private static boolean isFraction(MatchResult pair) {
        String digits = pair.group(2);
        return pair.group(3) != null
                || pair.group(1).equals("-0")
                || digits.length() >= LONG_FRACTION
                || (digits.length() > 1 && digits.charAt(0) == '0');
    }

    /** Whether the commas could mark thousands, as in 987 and 1,234. */
    private static boolean isGrouped(List<MatchResult> pairs, int numbers) {
        return pairs.size() < numbers
                && pairs.stream()
                        .allMatch(pair ->
                                pair.group(2).length() == 3 && !pair.group(1).equals("0"));
    }

    /** Whether what stands before the commas could be times or row numbers. */
    private static boolean startsWithKey(List<MatchResult> pairs, ExpectedOutputs expected) {
        double[] first = pairs.stream()
                .mapToDouble(pair -> Double.parseDouble(pair.group(1)))
                .toArray();
        boolean rising = IntStream.range(1, first.length).allMatch(i -> first[i] > first[i - 1]);
        return (rising && (first.length > 2 || first[0] == 0 || first[0] == 1)) || expected.hasColumnOf(first);
    }
}
