package dev.tacit.io;

import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.io.dates.DateColumn;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows below a header. Cells stay text until a number is asked for. */
final class FileTable implements Table {
    private final Sheet sheet;
    private final Columns columns;
    private final List<String> names;
    private final List<SheetRow> all;
    private final int[] kept;
    private final Tables.Options options;
    private final @Nullable DateColumn dates;
    private @Nullable DecimalMarks marks;

    FileTable(Sheet sheet, Columns columns, List<SheetRow> rows, Tables.Options options) {
        this(sheet, columns, rows, IntStream.range(0, rows.size()).toArray(), options, null);
    }

    private FileTable(
            Sheet sheet,
            Columns columns,
            List<SheetRow> all,
            int[] kept,
            Tables.Options options,
            @Nullable DateColumn dates) {
        this.dates = dates;
        this.sheet = sheet;
        this.columns = columns;
        this.names = columns.names();
        this.all = all;
        this.kept = kept;
        this.options = options;
    }

    /** The table with only these rows. */
    FileTable keeping(IntPredicate wanted) {
        int[] some =
                IntStream.range(0, rows()).filter(wanted).map(this::position).toArray();
        return new FileTable(sheet, columns, all, some, options, dates);
    }

    /** The table whose times, if they are dates, are read as such. */
    FileTable dated(Settings settings) {
        DateColumn read = DateColumn.read(this, settings, options::absent).orElse(null);
        return new FileTable(sheet, columns, all, kept, options, read);
    }

    @Override
    public String unit(String column) {
        return columns.repeated(column) ? "" : columns.unit(column);
    }

    Columns header() {
        return columns;
    }

    String name() {
        return sheet.name();
    }

    /** "heads.csv, lines 4, 9 and 12", cut short where there are many. */
    String locate(int[] some) {
        String first = Arrays.stream(some)
                .limit(8)
                .mapToObj(row -> String.valueOf(all.get(kept[row]).line()))
                .collect(Collectors.joining(", "));
        return name() + ", " + sheet.rowWord() + (some.length > 1 ? "s " : " ") + first
                + (some.length > 8 ? " and " + (some.length - 8) + " more" : "");
    }

    @Override
    public int rows() {
        return kept.length;
    }

    @Override
    public int rowsInFile() {
        return all.size();
    }

    @Override
    public int position(int row) {
        return kept[row];
    }

    @Override
    public List<String> columns() {
        return names;
    }

    @Override
    public Optional<String> text(int row, String column) {
        int index = columns.index(column);
        return Optional.of(index < 0 ? "" : Cells.unguard(all.get(kept[row]).cell(index)))
                .filter(cell -> !cell.isEmpty());
    }

    @Override
    public Optional<LocalDateTime> date(int row, String column) {
        return dates != null && column.equals(DateColumn.TIME) ? dates.date(kept[row]) : Optional.empty();
    }

    @Override
    public OptionalDouble find(int row, String column) {
        return dates != null && column.equals(DateColumn.TIME)
                ? dates.days(kept[row])
                : number(row, column, text(row, column).orElse(""));
    }

    /** As {@link #find}, but a limit such as {@code <0.01} gives its number. */
    OptionalDouble findOrLimit(int row, String column) {
        String cell = text(row, column).orElse("");
        return number(row, column, options.absent(cell) ? cell : Cells.withoutBound(cell));
    }

    private OptionalDouble number(int row, String column, String cell) {
        if (options.absent(cell)) {
            return OptionalDouble.empty();
        }
        double value = parse(row, column, cell);
        if (!Double.isFinite(value)) {
            throw error(
                    row,
                    column + " is \"" + Cells.shorten(cell, 40) + "\", which is not a finite number. " + cure(cell));
        }
        // A coordinate may well equal a no-data number such as 0.
        boolean measured = column.equals(Observations.VALUE) || column.equals(Observations.SD);
        boolean declared = measured
                && options.missing().stream().anyMatch(mark -> mark instanceof Double number && same(number, value));
        return declared ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    @Override
    public String locate(int row) {
        return sheet.locate(all.get(kept[row]));
    }

    /** Huge no-data numbers have often passed through single precision: 3e30 comes back as 2.9999999e30. */
    private static boolean same(double mark, double value) {
        return mark == value || (Math.abs(mark) >= 1e20 && Math.abs(value / mark - 1) < 1e-6);
    }

    private double parse(int row, String column, String cell) {
        double byPoint = NumberParser.parse(cell, '.');
        double byComma = NumberParser.parse(cell, ',');
        if (Double.isNaN(byPoint) || Double.isNaN(byComma) || byPoint == byComma) {
            return Double.isNaN(byPoint) ? byComma : byPoint;
        }
        char mark = options.decimal()
                .or(() -> marks().settle(cell, columns.index(column)))
                .orElseThrow(() -> error(
                        row,
                        column + " is \"" + cell + "\", which may mean " + cell.replace(',', '.')
                                + " or " + cell.replaceAll("[.,]", "") + ". Write the table with decimal points and no"
                                + " thousands marks, or for observations set decimal = \",\" or \".\" in the study."));
        return mark == '.' ? byPoint : byComma;
    }

    private synchronized DecimalMarks marks() {
        if (marks == null) {
            marks = new DecimalMarks(all);
        }
        return marks;
    }

    private static String cure(String cell) {
        if (cell.startsWith("=")) {
            return "It is a formula with no stored result. Open the file in a spreadsheet and save it again.";
        }
        if (cell.matches("(?i)n\\.?d\\.?|b\\.?d\\.?l\\.?|<\\h*(lo[dqr]|m?dl|rl)")) {
            return "For a reading too small to detect, write its limit, as in <0.01.";
        }
        if (cell.matches("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?[-. ]+\\p{L}{3}.*")) {
            return "A spreadsheet may have turned it into a date. Format the cell as a number and type it again.";
        }
        return "Write a plain number with no unit. Where there is no reading, leave the cell empty or write NA.";
    }

    int line(int row) {
        return all.get(kept[row]).line();
    }

    /** The labels of the columns that hold something, apart from those named. */
    List<String> unused(Collection<String> used) {
        BitSet filled = new BitSet();
        for (int row : kept) {
            List<String> cells = all.get(row).cells();
            IntStream.range(0, cells.size())
                    .filter(i -> !cells.get(i).isEmpty())
                    .forEach(filled::set);
        }
        used.stream()
                .filter(name -> !columns.repeated(name))
                .mapToInt(columns::index)
                .filter(i -> i >= 0)
                .forEach(filled::clear);
        names.stream()
                .filter(name -> meantUnused(name) && !columns.repeated(name))
                .mapToInt(columns::index)
                .forEach(filled::clear);
        // R and pandas number the rows in a first column with no heading.
        return filled.stream()
                .filter(i -> i > 0 || !columns.label(0).startsWith("1 "))
                .mapToObj(columns::label)
                .toList();
    }

    /** A row of dashes, or the fence that closes a table pasted from Markdown. */
    boolean filler(int row) {
        return all.get(kept[row]).cells().stream().allMatch(cell -> cell.matches("-*|```"));
    }

    boolean meantUnused(String column) {
        return options.unused().contains(column);
    }
}
