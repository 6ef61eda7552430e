package dev.tacit.io;

import dev.tacit.api.InputException;
import dev.tacit.api.Table;
import dev.tacit.io.formats.MapFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table as people save it: delimited text or an xlsx workbook. docs/input.md gives the rules. */
public final class Tables {
    static final int MAX_MEGABYTES = 32;

    /**
     * What a study says of a table.
     *
     * @param mapping from a name that is read to the file's heading for it
     * @param missing the numbers and words that stand for no value
     * @param unused the columns that are meant to go unread
     */
    record Options(
            Map<String, String> mapping,
            List<Object> missing,
            Optional<String> sheet,
            Optional<Character> decimal,
            List<String> unused) {
        static final Options NONE = new Options(Map.of(), List.of(), Optional.empty(), Optional.empty(), List.of());

        /** Whether the cell is empty, or holds a word that stands for no value. */
        boolean absent(String cell) {
            return Cells.missing(cell)
                    || missing.stream().anyMatch(mark -> mark instanceof String word && word.equalsIgnoreCase(cell));
        }
    }

    private Tables() {}

    /**
     * Reads a table that must have these columns, named in lower case. It must have rows. See {@link #warnUnused} for its other columns.
     *
     * @throws InputException if it cannot be read, or lacks one of them
     */
    public static Table read(Path file, List<String> required, Consumer<String> warn) {
        FileTable all = read(file, Set.copyOf(required), Options.NONE, warn);
        FileTable table = all.keeping(row -> !all.filler(row));
        for (String name : required) {
            if (!table.columns().contains(name)) {
                throw table.header()
                        .error("there is no column \"" + name + "\" among "
                                + table.header().shown() + ". Give the table a header with "
                                + String.join(", ", required) + "."
                                + (table.columns().stream().anyMatch(column -> column.matches("lon|lng|long|longitude"))
                                        ? " Longitude and latitude must first be projected to lengths, such as UTM's metres."
                                        : ""));
            }
        }
        if (table.rows() == 0) {
            throw table.header().error("the header has no rows below it. Add a row for each entry.");
        }
        table.header().requireOneUnit("x", "y");
        return table;
    }

    /**
     * The one rule for every table: a column that holds anything is used, or named in a warning. Whoever knows all that
     * is read from a table calls this.
     */
    public static void warnUnused(Table table, Collection<String> used, Consumer<String> warn) {
        List<String> unused = table instanceof FileTable read
                ? read.unused(used)
                : table.columns().stream()
                        .filter(column -> !used.contains(column))
                        .filter(column -> IntStream.range(0, table.rows())
                                .anyMatch(row -> table.text(row, column).isPresent()))
                        .map(column -> '"' + column + '"')
                        .toList();
        if (unused.isEmpty()) {
            return;
        }
        String place = table instanceof FileTable read ? read.name() : table.locate(0);
        boolean one = unused.size() == 1;
        List<String> absent =
                used.stream().filter(name -> !table.columns().contains(name)).toList();
        warn.accept(place + ": the column" + (one ? " " : "s ") + Cells.shorten(String.join(", ", unused), 600)
                + (one ? " is not used. Remove it" : " are not used. Remove them")
                + (absent.isEmpty()
                        ? ""
                        : ", or rename " + (one ? "it" : "one") + " if it holds one of: " + String.join(", ", absent))
                + ".");
    }

    /** The rows that blank lines set apart from those above. None where the whole table is spaced so. */
    public static int[] afterGaps(Table table) {
        int[] rows = table instanceof FileTable read
                ? IntStream.range(1, read.rows())
                        .filter(row -> read.line(row) > read.line(row - 1) + 1)
                        .toArray()
                : new int[0];
        return 2 * rows.length < table.rows() ? rows : new int[0];
    }

    static FileTable read(Path file, Set<String> names, Options options, Consumer<String> warn) {
        return read(file, names, options, true, warn);
    }

    /** @param whole whether it must have every heading that the options map */
    static FileTable read(Path file, Set<String> names, Options options, boolean whole, Consumer<String> warn) {
        Set<String> expected = new HashSet<>(names);
        options.mapping().values().forEach(heading -> expected.add(Cells.heading(heading)));
        Sheet sheet = sheet(file, options, expected, warn);
        if (sheet.rows().isEmpty()) {
            throw new InputException(sheet.name() + " is empty. Give it a header and a row for each entry.");
        }
        Header header = Header.find(sheet.rows(), expected)
                .orElseThrow(() -> new InputException(sheet.locate(sheet.rows().get(0))
                        + ": the table has no header. Add a first row that names the columns, such as "
                        + String.join(", ", new TreeSet<>(names)) + "."));
        SheetRow top = sheet.rows().get(header.index());
        Columns columns = new Columns(sheet.locate(top), header.cells(), options.mapping(), whole);
        List<SheetRow> rows = body(sheet, header, warn);
        if (rows.size() > 1 && rows.get(0).line() == top.line() + 1 && units(rows.get(0), columns, options)) {
            warn.accept(
                    sheet.locate(rows.remove(0)) + ": this row has no number, so it is taken for units and skipped.");
        }
        return new FileTable(sheet, columns, rows, options);
    }

    private static Sheet sheet(Path file, Options options, Set<String> expected, Consumer<String> warn) {
        String name = TextFile.name(file);
        MapFormat.of(file).ifPresent(format -> {
            throw format.notTable(name);
        });
        if (name.matches("(?is).*\\.(zip|gz|7z)")) {
            throw new InputException(name + " is an archive. Unpack it, and name the table or the .shp file inside.");
        }
        byte[] bytes = TextFile.bytes(file, MAX_MEGABYTES);
        if (TextFile.startsWith(bytes, 0, 'P', 'K', 3, 4)) {
            return Workbook.read(file, options.sheet(), expected, warn);
        }
        if (TextFile.startsWith(bytes, 0, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new InputException(
                    name + " is an old .xls workbook, or has a password. Save it as xlsx or CSV, with no password.");
        }
        TextFile text = TextFile.of(file, bytes);
        if (text.charset().equals(TextFile.LEGACY)) {
            warn.accept(name + " is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8.");
        }
        return DelimitedText.read(text, name, expected);
    }

    private static List<SheetRow> body(Sheet sheet, Header header, Consumer<String> warn) {
        SheetRow top = sheet.rows().get(header.index());
        List<SheetRow> rows = new ArrayList<>();
        List<SheetRow> hidden = new ArrayList<>();
        for (SheetRow row :
                sheet.rows().subList(header.index() + 1, sheet.rows().size())) {
            if (row.comment()) {
                hidden.addAll(row.numbers() > 0 ? List.of(row) : List.of());
            } else if (!row.joined().equalsIgnoreCase(top.joined())) {
                checkWidth(sheet, header, row);
                rows.add(row);
            }
        }
        while (rows.size() > 1 && summary(rows.get(rows.size() - 1))) {
            warn.accept(sheet.locate(rows.remove(rows.size() - 1))
                    + ": this row sums up those above, so it is skipped. If it is a reading, give it another name.");
        }
        if (!hidden.isEmpty()) {
            warn.accept(sheet.locate(hidden.get(0)) + ": rows that start with \"# \" are comments, and " + hidden.size()
                    + " with numbers " + (hidden.size() > 1 ? "are" : "is") + " skipped.");
        }
        if (rows.size() > SheetRow.MAX_ROWS) {
            throw SheetRow.tooMany(sheet.name());
        }
        return rows;
    }

    private static boolean summary(SheetRow row) {
        String label =
                row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        return label.matches("(?i)(grand )?(totals?|sum|summe|average):?");
    }

    /** A row such as "m, m, m a.s.l." under the header. A lone word may be a slip in a number, and is not one. */
    private static boolean units(SheetRow row, Columns columns, Options options) {
        long words = Stream.of("x", "y", Observations.VALUE, Observations.SD)
                .filter(name -> !columns.repeated(name) && columns.index(name) >= 0)
                .map(name -> row.cell(columns.index(name)))
                .filter(cell -> !options.absent(cell))
                .count();
        return words > 1
                && row.cells().stream()
                        .noneMatch(
                                cell -> Cells.withoutBound(cell).matches("(?is)[-+.,]*(\\d(?!/).*|nan|inf|infinity)"));
    }

    /** Cells that have slipped sideways would be read under the wrong heading. */
    private static void checkWidth(Sheet sheet, Header header, SheetRow row) {
        int cells = row.cells().size();
        // A spreadsheet writes an empty heading above a column of notes.
        int headings = sheet.rows().get(header.index()).width();
        boolean spaced = sheet.separator() == ' ';
        if (sheet.workbook() || header.known() == 0 || cells == headings || (cells < headings && !spaced)) {
            return;
        }
        String cure = switch (sheet.separator()) {
            case ' ' -> "Write NA in empty cells, and put quotes round names with spaces.";
            case ',' ->
                "If the numbers have decimal commas, save with semicolons between the cells. Otherwise"
                        + " put quotes round text with commas, or give every column a heading.";
            default -> "Give every column a heading, or remove the extra cells.";
        };
        throw new InputException(
                sheet.locate(row) + ": the row has " + cells + " cells, but the header has " + headings + ". " + cure);
    }
}
