package dev.tacit.io;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.noise.Readings;
import dev.tacit.io.dates.DateColumn;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The table that a study's [observations] names. */
public final class Observations {
    static final String VALUE = "value";
    static final String SD = "sd";
    public static final String WEIGHT = "weight";
    public static final Setting<String> TIME_ORIGIN = DateColumn.ORIGIN;

    public static final Setting<Path> FILE = Setting.file("file")
            .optional()
            .help("The readings, as CSV or other delimited text, or as an xlsx workbook.");
    private static final Setting<Settings> COLUMNS = Setting.table("columns")
            .optional()
            .help("The file's own headings, as in { x = \"Easting\", value = \"Head\" }.");
    private static final Setting<Object> MARK =
            Setting.number("missing").<Object>map(number -> number).or(Setting.text("missing"));
    private static final Setting<List<Object>> MISSING = MARK.map(List::of)
            .or(MARK.list())
            .where("a number or text, or a list of at most 100 of them", marks -> marks.size() <= 100)
            .optional()
            .help("What stands for no reading, such as -9999 or \"dry\". Empty cells and NA always do.");
    private static final Setting<String> SHEET = Setting.text("sheet")
            .optional()
            .help("The workbook's sheet. Without it, the first whose header fits best is read.");
    private static final Setting<String> DECIMAL = Setting.choice("decimal", ".", ",")
            .optional()
            .help("The decimal mark, for a table whose numbers, such as 1,234, can all be read two ways.");

    public static final Setting<List<String>> UNUSED = Setting.text("unused")
            .list()
            .optional()
            .help("Columns that are meant to go unread, and so get no warning.");

    /** The keys of [observations] that say how to read the file. */
    public static final List<Setting<?>> SETTINGS =
            List.of(FILE, COLUMNS, UNUSED, MISSING, SHEET, DECIMAL, DateColumn.ORDER, TIME_ORIGIN);

    static final Set<String> USUAL = Set.of(VALUE, SD, "x", "y", "name");
    private static final Pattern NO_DATA = Pattern.compile("(-999|9999)9*\\.(0|9+)|-999\\.25|-32768\\.0|-32767\\.0");

    private static final Pattern LIKE_WEIGHT = Pattern.compile("weights?|wt|wgt|wght");
    private static final Pattern LIKE_SD = Pattern.compile(
            "(.*[ _.-])?(s\\.?d\\.?|st(an)?d?(ard)?[ _.-]*(dev|deviation|err|error)\\.?|std|sigma|\u03c3|sem?|err|errors?|unc|uncertainty|variance|noise|accuracy)([ _-].*)?");

    private static final Pattern LIKE_PLACE = Pattern.compile("[txyzr]|date|days?|hours?|years?|depth|layer|kind");

    private Observations() {}

    /** The row's value, or the limit that it is written as. NaN where it has none. */
    public static double value(Table table, int row) {
        return (table instanceof FileTable read ? read.findOrLimit(row, VALUE) : table.find(row, VALUE))
                .orElse(Double.NaN);
    }

    public static Readings.Bound bound(Table table, int row) {
        return Cells.bound(table.text(row, VALUE).orElse(""));
    }

    /** The date that a text stands for, unless its day and month could be swapped. */
    public static Optional<LocalDateTime> date(String text) {
        return DateColumn.unmistakable(text);
    }

    /** Whether the row's weight is 0. Only a design still has such rows. */
    public static boolean leftOut(Table table, int row) {
        return table.find(row, WEIGHT).orElse(1) == 0;
    }

    /**
     * The readings, or an empty table where no file is named.
     *
     * @param needValues whether rows with no value, or with weight 0, are skipped. If not, the column may be absent too
     * @throws InputException if the file cannot be read, or has no reading
     */
    public static Table read(Settings settings, boolean needValues, Consumer<String> warn) {
        Optional<Path> file = settings.find(FILE);
        if (file.isEmpty()) {
            Sheet none = new Sheet("observations", false, ',', List.of());
            return new FileTable(none, new Columns(none.name(), List.of(), Map.of()), List.of(), Tables.Options.NONE);
        }
        FileTable table = Tables.read(file.get(), USUAL, options(settings), warn);
        if (needValues && !table.columns().contains(VALUE)) {
            throw table.header()
                    .error("there is no column \"value\" among "
                            + table.header().shown()
                            + ". Rename one, or name it under [observations], as in columns = { value = \"Head\" }.");
        }
        if (table.rows() == 0) {
            throw table.header().error("the header has no rows below it. Add a row for each reading.");
        }
        table.header().requireOneUnit("x", "y");
        table.header().requireOneUnit(VALUE, SD);
        checkHeadings(table, warn);
        FileTable kept = (needValues ? withValues(weighted(table, warn), warn) : table).dated(settings);
        if (IntStream.range(0, kept.rows())
                .allMatch(row ->
                        kept.text(row, DateColumn.TIME).orElse("").matches("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d"))) {
            warn.accept(kept.locate(0) + ": times such as "
                    + kept.text(0, DateColumn.TIME).orElse("")
                    + " are read as plain numbers. If they are dates, write them as 2024-05-31.");
        }
        return kept;
    }

    /**
     * Names the columns that neither Tacit nor the model reads. Only a model that knows its own can ask for this.
     */
    public static void warnUnused(Table table, List<String> ofModel, Consumer<String> warn) {
        Set<String> used = new LinkedHashSet<>(ofModel);
        used.addAll(List.of("name", VALUE, SD, WEIGHT, "group", "unit", DateColumn.TIME));
        if (table.rows() > 0
                && table.date(0, DateColumn.TIME).isPresent()
                && table.columns().contains("date")) {
            used.add("date");
        }
        if (table instanceof FileTable
                && !table.columns().contains(SD)
                && !table.columns().contains(WEIGHT)) {
            // These have had a warning of their own.
            table.columns().stream().filter(Observations::likeSdOrWeight).forEach(used::add);
        }
        Tables.warnUnused(
                table,
                used,
                unused -> warn.accept(unused + " To keep such columns, list them in observations.unused."));
    }

    /**
     * As {@link #warnUnused}, for an outside model. One that is handed the table may read any column, and one that is not
     * must know the times and places by itself.
     *
     * @param handed the names of the model's files, and the words of its command
     */
    public static void warnUnseen(Table table, List<String> handed, Consumer<String> warn) {
        if (table instanceof FileTable read && table.rows() > 0) {
            String file = read.name().replaceFirst("(?s), sheet \".*", "").replaceFirst("(?s).*[/\\\\]", "");
            if (handed.stream().noneMatch(word -> word.contains(file))) {
                List<String> places = table.columns().stream()
                        .filter(LIKE_PLACE.asMatchPredicate())
                        .toList();
                warnUnused(table, places, warn);
            }
        }
    }

    private static boolean likeSdOrWeight(String column) {
        return LIKE_WEIGHT.matcher(column).matches()
                || (column.length() < 200 && LIKE_SD.matcher(column).matches());
    }

    /** A column of sds or weights under another name would be passed over, and one taken for the other is upside down. */
    private static void checkHeadings(FileTable table, Consumer<String> warn) {
        Columns header = table.header();
        String ofSd = header.heading(SD);
        String ofWeight = header.heading(WEIGHT);
        if (LIKE_WEIGHT.matcher(ofSd).matches()) {
            warn.accept(table.name() + ": the column \"" + ofSd
                    + "\" is read as sd, but a weight is 1 / sd. If it holds weights, write columns = { weight = \""
                    + ofSd + "\" } instead.");
        }
        if (LIKE_SD.matcher(ofWeight).matches()) {
            warn.accept(table.name() + ": the column \"" + ofWeight
                    + "\" is read as weight, which is 1 / sd. If it holds sds, write columns = { sd = \"" + ofWeight
                    + "\" } instead.");
        }
        for (String column : ofSd.isEmpty() && ofWeight.isEmpty() ? table.columns() : List.<String>of()) {
            boolean weight = LIKE_WEIGHT.matcher(column).matches();
            if (likeSdOrWeight(column) && !table.meantUnused(column)) {
                warn.accept(table.name() + ": the column \"" + column + "\" is not read. If it holds each reading's "
                        + (weight ? "weight, 1 / sd" : "sd") + ", add columns = { " + (weight ? WEIGHT : SD) + " = \""
                        + column + "\" } under [observations].");
            }
        }
    }

    private static FileTable weighted(FileTable table, Consumer<String> warn) {
        int[] out = IntStream.range(0, table.rows())
                .filter(row -> leftOut(table, row))
                .toArray();
        if (out.length == table.rows()) {
            throw table.header().error("every weight is 0, which leaves out every row. Give some a weight, 1 / sd.");
        }
        if (out.length > 0) {
            warn.accept(table.locate(out) + ": the weight is 0, so " + out.length + " of " + table.rows() + " rows "
                    + (out.length > 1 ? "are" : "is") + " left out.");
        }
        return table.keeping(row -> Arrays.binarySearch(out, row) < 0);
    }

    /**
     * Writes a table as plain CSV with decimal points, with the given columns replaced or added. A row that held a limit
     * keeps it if its new value lies beyond it.
     *
     * @param replaced a number for each row, by column name
     */
    public static void write(Table table, Map<String, double[]> replaced, Path file) throws IOException {
        Set<String> columns = new LinkedHashSet<>(table.columns());
        columns.removeIf(
                column -> table instanceof FileTable read && read.header().repeated(column));
        columns.addAll(new TreeSet<>(replaced.keySet()));
        try (Csv csv = Csv.create(file)) {
            csv.row(List.copyOf(columns));
            for (int row = 0; row < table.rows(); row++) {
                for (String column : columns) {
                    double[] numbers = replaced.get(column);
                    if (numbers != null && column.equals(VALUE) && beyondLimit(table, row, numbers[row])) {
                        csv.text(bound(table, row).mark() + value(table, row));
                    } else if (numbers != null) {
                        csv.number(numbers[row]);
                    } else {
                        csv.text(pointed(table, row, column));
                    }
                }
                csv.endRow();
            }
        }
    }

    private static boolean beyondLimit(Table table, int row, double number) {
        return switch (bound(table, row)) {
            case EXACT -> false;
            case BELOW -> number < value(table, row);
            case ABOVE -> number > value(table, row);
        };
    }

    private static String pointed(Table table, int row, String column) {
        Optional<LocalDateTime> date = table.date(row, column);
        if (date.isPresent()) {
            return date.get().toString();
        }
        String cell = table.text(row, column).orElse("");
        if (column.equals("name") || column.equals("group") || !NumberParser.numeric(cell)) {
            return cell;
        }
        try {
            OptionalDouble number = table.find(row, column);
            boolean asWritten =
                    number.isPresent() && NumberParser.plain(cell) && Double.parseDouble(cell) == number.getAsDouble();
            return asWritten ? cell : number.isPresent() ? Double.toString(number.getAsDouble()) : "";
        } catch (InputException e) {
            // No model has read this column as numbers, or it would have been refused already.
            return cell;
        }
    }

    static Tables.Options options(Settings settings) {
        Map<String, String> mapping = new LinkedHashMap<>();
        settings.find(COLUMNS).ifPresent(columns -> {
            columns.keys().forEach(key -> mapping.put(Cells.heading(key), columns.get(Setting.text(key))));
        });
        List<Object> missing = settings.find(MISSING).orElse(List.of()).stream()
                .<Object>map(
                        mark -> mark instanceof String text && NumberParser.plain(text) ? Double.valueOf(text) : mark)
                .toList();
        return new Tables.Options(
                mapping,
                missing,
                settings.find(SHEET),
                settings.find(DECIMAL).map(mark -> mark.charAt(0)),
                settings.find(UNUSED).orElse(List.of()).stream()
                        .map(Cells::heading)
                        .map(Cells::withoutUnit)
                        .toList());
    }

    private static FileTable withValues(FileTable table, Consumer<String> warn) {
        int[] missing = IntStream.range(0, table.rows())
                .filter(row -> table.findOrLimit(row, VALUE).isEmpty())
                .toArray();
        if (missing.length == table.rows()) {
            throw table.header().error("no row has a value. Fill them in, or make some with the simulate command.");
        }
        if (missing.length > 0) {
            warn.accept(table.locate(missing) + ": the value is missing, so " + missing.length + " of " + table.rows()
                    + " rows " + (missing.length > 1 ? "are" : "is")
                    + " skipped in the fit. The worth command takes such rows as planned readings.");
        }
        FileTable kept = table.keeping(row -> Arrays.binarySearch(missing, row) < 0);
        for (String column : List.of(VALUE, SD)) {
            int[] odd = IntStream.range(0, kept.rows())
                    .filter(row -> noData(kept.findOrLimit(row, column).orElse(0)))
                    .toArray();
            if (odd.length > 0) {
                String cell = kept.text(odd[0], column).orElse("");
                warn.accept(kept.locate(odd) + ": " + column + " " + cell
                        + " looks like a no-data number, but is used as it stands." + " To skip it, add missing = "
                        + pointed(kept, odd[0], column) + " under [observations].");
            }
        }
        return kept;
    }

    private static boolean noData(double value) {
        double size = Math.abs(value);
        return size >= 0.99e30
                || (size >= 999 && NO_DATA.matcher(Double.toString(value)).matches());
    }
}
