package dev.tacit.model.command;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.model.external.RunFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the values that a study needs in what its program wrote. docs/outside-models.md gives the rules. Thread-safe. */
final class PredictionReader {
    static final Setting<Object> COLUMN = Setting.text("column")
            .<Object>map(heading -> heading)
            .or(Setting.integer("column", 1, 100_000))
            .where(
                    "a heading in quotes, or a column's number from 1",
                    column -> !column.toString().isBlank())
            .optional()
            .help("Which column holds the predictions, where the program writes a table.");
    static final Setting<String> LABELS = Setting.choice("labels", "match", "ignore")
            .orElse("match")
            .help("Whether labels in the predictions are matched to the names of the readings and forecasts.");
    static final Setting<String> DECIMAL = Setting.choice("decimal", ".", ",")
            .optional()
            .help("The decimal mark of the predictions, where lines such as 1,234 can be read two ways.");

    private static final Pattern KEY_HEADING =
            Pattern.compile("(?i)(t|time|totim|date|day|year|step|i|index|id|row|x)(?!\\p{Alnum}).*");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final Optional<Object> column;
    private final Optional<String> decimal;
    private final boolean matchLabels;
    private final ExpectedOutputs expected;
    private final Consumer<String> warn;
    private final IntFunction<String> wrongCount;

    /** A program keeps its decimal mark, so one clear file settles later ones whose digits happen to be unclear. */
    private volatile boolean sawDecimalCommas;

    /** Values in the file's order. One with no label has an empty one. */
    private record Labelled(List<String> labels, double[] values) {}

    /** @param wrongCount says that the program wrote this many values */
    PredictionReader(
            Settings settings, ExpectedOutputs expected, Consumer<String> warn, IntFunction<String> wrongCount) {
        this.column = settings.find(COLUMN);
        this.decimal = settings.find(DECIMAL);
        this.matchLabels = settings.get(LABELS).equals("match");
        this.expected = expected;
        this.warn = warn;
        this.wrongCount = wrongCount;
    }

    /**
     * The readings' values and then the forecasts'. What is not finite comes back as NaN.
     *
     * @throws RunFailure if they are not there
     * @throws AmbiguousOutput if there is more than one way to find them
     */
    double[] read(String content) {
        OutputText text = OutputText.of(content);
        boolean commasSeparate = commasSeparate(text);
        double[] values = asTable(text, commasSeparate).orElseGet(() -> needed(sequence(text, commasSeparate)));
        if (!commasSeparate) {
            sawDecimalCommas = true;
        }
        return values;
    }

    /** The cells are let go on return: a small heap cannot hold both them and the words of a sequence. */
    private Optional<double[]> asTable(OutputText text, boolean commasSeparate) {
        String heading =
                column.filter(String.class::isInstance).map(String::valueOf).orElse("");
        Optional<OutputTable> table = OutputTable.of(text, commasSeparate, heading, expected);
        if (column.isPresent() && table.isEmpty()) {
            throw new RunFailure("wrote no table with rows of equal length, which model.column needs");
        }
        return table.flatMap(found -> fromTable(found, commasSeparate));
    }

    private boolean commasSeparate(OutputText text) {
        if (decimal.equals(Optional.of(".")) || text.lines().stream().noneMatch(line -> line.contains(","))) {
            return true;
        }
        Commas commas = Commas.of(text, expected);
        if (commas != Commas.EITHER) {
            return commas == Commas.SEPARATORS;
        }
        if (decimal.isPresent() || sawDecimalCommas) {
            return false;
        }
        if (column.isPresent() && !column.get().equals(1)) {
            return true;
        }
        throw new AmbiguousOutput(
                COLUMN,
                "has commas that may stand between two columns or be decimal marks. Set column = 2 for the first,"
                        + " or decimal = \",\" for the second. Marks of thousands are not read.");
    }

    /** Empty where the rows are only a way to lay out a sequence of numbers. */
    private Optional<double[]> fromTable(OutputTable table, boolean commasSeparate) {
        int names = IntStream.range(0, table.width())
                .filter(j -> matchLabels && table.width() > 1 && expected.coveredBy(table.column(j)))
                .findFirst()
                .orElse(-1);
        if (column.isPresent()) {
            return Optional.of(fromColumn(table, chosen(table, column.get()), names, commasSeparate));
        }
        Optional<List<String>> wide = table.headers().stream()
                .filter(header -> matchLabels && expected.coveredBy(header))
                .findFirst();
        if (wide.isPresent()) {
            return Optional.of(fromHeadings(table, wide.get(), commasSeparate));
        }
        int[] candidates = candidates(table, names);
        if (candidates.length == 1
                && table.width() > 1
                && (names >= 0
                        || table.column(candidates[0]).stream()
                                .allMatch(cell -> cell.isEmpty() || OutputTable.isNumber(cell)))) {
            return Optional.of(fromColumn(table, candidates[0], names, commasSeparate));
        }
        if (candidates.length > 1) {
            checkSequence(table, candidates, names >= 0);
        }
        return Optional.empty();
    }

    /** The columns that could hold the predictions. Text after a column of times may be a failed run's, so it counts. */
    private int[] candidates(OutputTable table, int names) {
        boolean indexed = !table.headers().isEmpty() && table.heading(0).isEmpty();
        int[] all = IntStream.range(indexed ? 1 : 0, table.width())
                .filter(j -> j != names)
                .dropWhile(j -> table.column(j).stream().noneMatch(OutputTable::holdsOnlyNumbers))
                .filter(j ->
                        !table.heading(j).isEmpty() || table.column(j).stream().anyMatch(cell -> !cell.isEmpty()))
                .toArray();
        boolean remarks = all.length > 1
                && names >= 0
                && !table.heading(all[0]).isEmpty()
                && !isKey(table.heading(all[0]))
                && Arrays.stream(all)
                        .skip(1)
                        .allMatch(j -> table.column(j).stream().noneMatch(OutputTable::holdsOnlyNumbers));
        return remarks ? new int[] {all[0]} : all;
    }

    private boolean isKey(String heading) {
        return KEY_HEADING.matcher(heading).matches() || expected.isCoordinate(heading);
    }

    /** Refuses to read several columns row by row where one of them could be meant. */
    private void checkSequence(OutputTable table, int[] candidates, boolean named) {
        int rows = table.rows().size();
        boolean whole = expected.accepts(rows * candidates.length);
        String first = table.heading(candidates[0]);
        boolean keyed = isKey(first);
        boolean headed = !first.isEmpty() && rows > 1;
        if (whole
                ? rows > 1 && (expected.accepts(rows) || keyed)
                : expected.accepts(rows) || named || (headed && keyed)) {
            String last = table.heading(candidates[candidates.length - 1]);
            throw new AmbiguousOutput(
                    COLUMN,
                    "has " + candidates.length
                            + " columns that could be the predictions. Name the one that is, as in column = "
                            + (last.isEmpty()
                                    ? String.valueOf(candidates[candidates.length - 1] + 1)
                                    : OutputText.quoted(last))
                            + ".");
        }
        if (whole && headed) {
            warn.accept(
                    "The program's table of predictions has " + candidates.length + " columns, and is read row by row."
                            + " If the readings are in another order, give them the columns' headings as names.");
        }
    }

    private static int chosen(OutputTable table, Object column) {
        int[] found = column instanceof Integer number
                ? IntStream.of(number - 1).filter(j -> j < table.width()).toArray()
                : table.find(column.toString());
        if (found.length != 1) {
            throw new AmbiguousOutput(
                    COLUMN,
                    "has " + (found.length == 0 ? "no" : "more than one") + " column "
                            + OutputText.quoted(column.toString())
                            + ". Give one of its headings, or a number from 1 to " + table.width() + ".");
        }
        return found[0];
    }

    /** @param names the column that has all the readings' names, or -1 */
    private double[] fromColumn(OutputTable table, int values, int names, boolean commasSeparate) {
        int labels = names >= 0 && names != values
                ? names
                : IntStream.range(0, values)
                        .filter(j -> table.column(j).stream().anyMatch(PrintedNumbers::isLabel))
                        .findFirst()
                        .orElse(-1);
        List<String> cells = table.column(values);
        RowCoordinates coordinates = expected.coordinates();
        IntStream.range(0, table.width())
                .filter(j -> j != values && j != names)
                .forEach(j -> coordinates.add(table.heading(j), table.column(j)));
        int[] sources = sources(labels < 0 ? Collections.nCopies(cells.size(), "") : table.column(labels), coordinates);
        return Arrays.stream(sources)
                .mapToDouble(row -> number(cells.get(row), commasSeparate))
                .toArray();
    }

    /** A column for each name, with that name's series down it. */
    private double[] fromHeadings(OutputTable table, List<String> header, boolean commasSeparate) {
        int[] used = IntStream.range(0, table.width())
                .filter(j -> expected.knows(header.get(j)))
                .toArray();
        List<String> labels = table.rows().stream()
                .flatMap(row -> Arrays.stream(used).mapToObj(header::get))
                .toList();
        RowCoordinates coordinates = expected.coordinates();
        IntStream.range(0, table.width())
                .filter(j -> !expected.knows(header.get(j)))
                .forEach(j -> coordinates.add(
                        header.get(j),
                        table.column(j).stream()
                                .flatMap(cell -> Collections.nCopies(used.length, cell).stream())
                                .toList()));
        return Arrays.stream(sources(labels, coordinates))
                .mapToDouble(i -> number(table.rows().get(i / used.length).get(used[i % used.length]), commasSeparate))
                .toArray();
    }

    private double number(String cell, boolean commasSeparate) {
        if (cell.isEmpty()) {
            return Double.NaN;
        }
        if (commasSeparate && decimal.isEmpty() && THOUSANDS.matcher(cell).matches()) {
            throw new AmbiguousOutput(
                    DECIMAL,
                    "has the number " + OutputText.quoted(cell)
                            + ". If its comma is a decimal mark, set decimal = \",\". Marks of thousands are not read.");
        }
        return PrintedNumbers.one(decimal.equals(Optional.of(".")) ? cell : cell.replace(',', '.'))
                .orElseThrow(() -> PrintedNumbers.notANumber(cell));
    }

    /** All the numbers in turn, below any lines of text. Labels may start every line, and names may stand anywhere. */
    private Labelled sequence(OutputText text, boolean commasSeparate) {
        List<List<String>> all = text.lines().stream()
                .map(line -> OutputTable.words(line, commasSeparate, expected))
                .filter(words -> !words.isEmpty())
                .toList();
        long head = all.stream()
                .limit(Math.max(0, all.size() - 1))
                .takeWhile(words -> words.stream().allMatch(PrintedNumbers::isLabel))
                .count();
        List<List<String>> lines = all.subList((int) head, all.size());
        boolean labelled = lines.stream().allMatch(words -> words.size() > 1 && PrintedNumbers.isLabel(words.get(0)));
        int most = Math.max(OutputText.MAX_WORDS, expected.total());
        List<String> labels = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        for (List<String> words : lines) {
            String label = "";
            for (int i = 0; i < words.size(); i++) {
                String word = words.get(i);
                if ((labelled && i == 0)
                        || (i + 1 < words.size() && PrintedNumbers.isLabel(word) && expected.knows(word))) {
                    label = word;
                    continue;
                }
                String own = label;
                // Quotes may hold several numbers.
                for (String part : OutputText.words(word, commasSeparate)) {
                    PrintedNumbers.each(part.replace(',', '.'), value -> {
                        if (labels.size() == most) {
                            throw new RunFailure("wrote more than the limit of " + most + " numbers");
                        }
                        labels.add(own);
                        values.add(value);
                    });
                }
            }
        }
        return new Labelled(labels, values.build().toArray());
    }

    private double[] needed(Labelled given) {
        return Arrays.stream(sources(given.labels()))
                .mapToDouble(i -> given.values()[i])
                .toArray();
    }

    private int[] sources(List<String> labels) {
        return expected.find(matchLabels ? labels : Collections.nCopies(labels.size(), ""), warn)
                .orElseThrow(() -> new RunFailure(wrongCount.apply(labels.size())));
    }

    private int[] sources(List<String> labels, RowCoordinates coordinates) {
        int[] sources = sources(labels);
        if (matchLabels) {
            List<String> names = labels.stream()
                    .map(label -> expected.knows(label) ? expected.key(label) : "")
                    .toList();
            sources = coordinates.arrange(sources, names, warn);
        }
        coordinates.compare(sources, warn);
        return sources;
    }
}
