package dev.tacit.model.command;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program's output as rows of equal length.
 *
 * @param headers each line above the rows that could name the columns, the likeliest first
 */
record OutputTable(List<List<String>> headers, List<List<String>> rows) {
    private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^()\\[\\]]{0,30}[)\\]]");
    private static final Pattern BRACKETS = Pattern.compile("[\\[\\](){}']");

    /** @param column the heading that the header must have, or empty */
    static Optional<OutputTable> of(OutputText text, boolean commasSeparate, String column, ExpectedOutputs expected) {
        List<String> lines = text.lines();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        Function<String, List<String>> cut = cutter(lines.get(lines.size() - 1), commasSeparate, expected);
        int top = top(lines, cut, column, expected);
        List<List<String>> rows = lines.stream().skip(top).map(cut).toList();
        int width = rows.get(0).size();
        if (width == 0 || rows.stream().anyMatch(row -> row.size() != width)) {
            return Optional.empty();
        }
        List<List<String>> headers = Stream.concat(
                        lines.stream().limit(top), Stream.of(text.comment()).filter(line -> top == 0))
                .flatMap(line -> headings(line, cut, width).stream())
                .sorted(Comparator.comparingLong(
                        cells -> cells.stream().filter(String::isEmpty).count()))
                .toList();
        return Optional.of(new OutputTable(headers, rows));
    }

    /** A line's words, with those that make up a name such as "Well 1" put together. */
    static List<String> words(String line, boolean commasSeparate, ExpectedOutputs expected) {
        List<String> words = OutputText.words(line, commasSeparate);
        for (int n = Math.min(5, words.size() - 1); n > 1 && PrintedNumbers.isLabel(words.get(0)); n--) {
            String name = String.join(" ", words.subList(0, n));
            if (expected.knows(name)) {
                return Stream.concat(Stream.of(name), words.stream().skip(n)).toList();
            }
        }
        return words;
    }

    static boolean isNumber(String cell) {
        return PrintedNumbers.one(cell.replace(',', '.')).isPresent();
    }

    static boolean holdsOnlyNumbers(String cell) {
        return !cell.isEmpty() && OutputText.words(cell, true).stream().allMatch(PrintedNumbers::areNumbers);
    }

    int width() {
        return rows.get(0).size();
    }

    /** Empty where there is none. */
    String heading(int column) {
        return headers.isEmpty() ? "" : headers.get(0).get(column);
    }

    List<String> column(int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    /** The columns with this heading. A unit in brackets counts only where it tells them apart. */
    int[] find(String heading) {
        int[] exact = matching(cell -> ExpectedOutputs.folded(cell).equals(ExpectedOutputs.folded(heading)));
        return exact.length > 0 ? exact : matching(cell -> isHeading(cell, heading));
    }

    private int[] matching(Predicate<String> test) {
        return IntStream.range(0, width())
                .filter(j -> headers.stream().anyMatch(header -> test.test(header.get(j))))
                .toArray();
    }

    private static boolean isHeading(String cell, String heading) {
        return ExpectedOutputs.folded(withoutUnits(cell)).equals(ExpectedOutputs.folded(withoutUnits(heading)));
    }

    private static Function<String, List<String>> cutter(
            String last, boolean commasSeparate, ExpectedOutputs expected) {
        for (String separator : List.of(";", "|", "\t", ",")) {
            List<String> cells = OutputText.split(last, separator);
            boolean wrapped = BRACKETS.matcher(cells.get(cells.size() - 1)).find();
            if (cells.size() > 1
                    && !wrapped
                    && (commasSeparate || !separator.equals(","))
                    && cells.stream().anyMatch(cell -> cell.isEmpty() || isNumber(cell))) {
                return line -> OutputText.split(line, separator);
            }
        }
        return line -> words(line, commasSeparate, expected);
    }

    /** How many lines stand above the rows. */
    private static int top(
            List<String> lines, Function<String, List<String>> cut, String column, ExpectedOutputs expected) {
        int reach = Math.min(OutputText.HEAD_LINES, lines.size() - 1);
        int width = cut.apply(lines.get(lines.size() - 1)).size();
        int top = 0;
        for (int i = 0; i < reach && !column.isEmpty() && top == 0; i++) {
            boolean names = headings(lines.get(i), cut, width).stream()
                    .flatMap(List::stream)
                    .anyMatch(cell -> isHeading(cell, column));
            top = names ? i + 1 : 0;
        }
        // pandas heads its index with nothing, and a column with no name with 0.
        if (top == 0 && reach > 0 && lines.get(0).strip().equals(",0")) {
            return 1;
        }
        while (top < reach && !isRow(cut.apply(lines.get(top)), expected)) {
            top++;
        }
        return top;
    }

    /** A row may have a name and no number, where the program failed. */
    private static boolean isRow(List<String> cells, ExpectedOutputs expected) {
        return cells.stream().anyMatch(OutputTable::startsWithNumber)
                || (cells.size() == 2
                        && expected.knows(cells.get(0))
                        && !expected.knows(cells.get(1))
                        && !expected.coveredBy(cells));
    }

    /** A date counts too: a line with one is no header. */
    private static boolean startsWithNumber(String cell) {
        return isNumber(cell)
                || (!cell.isEmpty()
                        && "0123456789+-.".indexOf(cell.charAt(0)) >= 0
                        && cell.chars().anyMatch(Character::isDigit));
    }

    private static Optional<List<String>> headings(String line, Function<String, List<String>> cut, int width) {
        List<String> plain = cut.apply(withoutUnits(line));
        // R writes no heading above its row names.
        List<String> shifted = Stream.concat(Stream.of(""), plain.stream()).toList();
        return Stream.of(cut.apply(line), plain, line.contains("\"") ? shifted : plain)
                .filter(cells -> !line.isEmpty() && cells.size() == width)
                .findFirst();
    }

    private static String withoutUnits(String text) {
        return UNIT.matcher(text).replaceAll("");
    }
}
