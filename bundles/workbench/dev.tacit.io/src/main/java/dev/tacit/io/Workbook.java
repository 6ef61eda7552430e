package dev.tacit.io;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/**
 * Reads the cells of an xlsx file with the JDK's zip and XML readers, which keeps start-up short and memory bounded:
 * fastexcel-reader 0.20.2 runs out of a 256 MB heap on one cell of 150 MB.
 */
final class Workbook {
    private static final int MAX_ITEMS = 1_000_000;
    private static final int MAX_SHEETS = 256;
    private static final long MILLIS_A_DAY = 86_400_000;

    private final ZipFile zip;
    private final String name;
    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final Set<String> hidden = new HashSet<>();
    private final List<String> strings = new ArrayList<>();
    private final List<Style> styles = new ArrayList<>();
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    /** What a number format does to a cell's meaning: it makes a date or a bare clock time, or shows 7 as 007. */
    private record Style(boolean date, boolean clock, int digits) {
        static Style of(int id, String code) {
            String bare = Cells.shorten(code, 255).replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i)general", "");
            boolean date = (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || bare.matches("(?i).*[dmyh].*");
            boolean clock = (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || bare.matches("(?i)[^dy]*:[^dy]*");
            return new Style(date && !bare.matches(".*[#?].*|0.*"), clock, code.matches("0{2,30}") ? code.length() : 0);
        }

        String show(String number, LocalDate dayZero) {
            if (date && NumberParser.plain(number) && Math.abs(Double.parseDouble(number)) < 3e6) {
                long millis = Math.round(Double.parseDouble(number) * MILLIS_A_DAY);
                LocalDateTime time = dayZero.atStartOfDay().plus(Duration.ofMillis(millis));
                // A clock format can hide a whole date, or hold a duration. Only the first lies years from day zero.
                if (clock && millis < 1000 * MILLIS_A_DAY) {
                    return millis / 3_600_000 + time.toLocalTime().toString().substring(2);
                }
                return millis % MILLIS_A_DAY == 0 ? time.toLocalDate().toString() : time.toString();
            }
            if (number.indexOf('.') > 0
                    && number.indexOf('.') == number.length() - 4
                    && !number.contains("E")
                    && !number.contains("e")) {
                // A fourth decimal keeps the workbook's own 1.234 from being taken for 1234, as text may be.
                return number + "0";
            }
            boolean padded = number.length() < digits && number.chars().allMatch(Character::isDigit);
            return padded ? "0".repeat(digits - number.length()) + number : number;
        }
    }

    private Workbook(ZipFile zip, String name) {
        this.zip = zip;
        this.name = name;
    }

    /** The sheet that is asked for, or else the first whose header has most of the expected names. */
    static Sheet read(Path file, Optional<String> wanted, Set<String> expected, Consumer<String> warn) {
        String name = TextFile.name(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Workbook book = new Workbook(zip, name);
            book.open();
            String sheet = wanted.isPresent() ? book.named(wanted.get()) : book.choose(expected, warn);
            Sheet read = book.sheet(sheet, SheetRow.MAX_ROWS + Header.REACH);
            if (read.rows().size() >= SheetRow.MAX_ROWS + Header.REACH) {
                throw SheetRow.tooMany(name);
            }
            return read;
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(
                    name + " is not an xlsx workbook, or is damaged ("
                            + Cells.shorten(String.valueOf(e.getMessage()), 120) + "). Save it again as xlsx or CSV.",
                    e);
        }
    }

    private void open() throws IOException, XMLStreamException {
        Map<String, String> parts = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, "xl/_rels/workbook.xml.rels", name)) {
            while (xml.next(0)) {
                String target = Cells.shorten(xml.attribute("Target"), 255);
                String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
                String type = xml.attribute("Type");
                String key =
                        type.endsWith("/worksheet") ? xml.attribute("Id") : type.substring(type.lastIndexOf('/') + 1);
                parts.put(Cells.shorten(key, 255), part);
                xml.limit(parts.size() > 10 * MAX_SHEETS);
            }
        }
        try (XmlPart xml = new XmlPart(zip, "xl/workbook.xml", name)) {
            while (xml.next(0) && sheets.size() < MAX_SHEETS) {
                if (xml.is("workbookPr") && xml.attribute("date1904").matches("1|true")) {
                    dayZero = LocalDate.of(1904, 1, 1);
                }
                String part = parts.get(xml.attribute("id"));
                if (xml.is("sheet") && part != null) {
                    String sheet = Cells.shorten(xml.attribute("name"), 255);
                    sheets.put(sheet, part);
                    if (xml.attribute("state").endsWith("idden")) {
                        hidden.add(sheet);
                    }
                }
            }
        }
        if (parts.containsKey("sharedStrings")) {
            readStrings(parts.get("sharedStrings"));
        }
        if (parts.containsKey("styles")) {
            readStyles(parts.get("styles"));
        }
    }

    private void readStrings(String part) throws IOException, XMLStreamException {
        long length = 0;
        try (XmlPart xml = new XmlPart(zip, part, name)) {
            while (xml.next(0)) {
                if (xml.is("si")) {
                    String text = xml.text();
                    strings.add(text);
                    length += text.length();
                    xml.limit(strings.size() > MAX_ITEMS || length > Tables.MAX_MEGABYTES << 20);
                }
            }
        }
    }

    private void readStyles(String part) throws IOException, XMLStreamException {
        Map<Integer, Style> custom = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, part, name)) {
            while (xml.next(0) && !xml.is("cellXfs")) {
                if (xml.is("numFmt")) {
                    int id = Integer.parseInt(xml.attribute("numFmtId"));
                    custom.put(id, Style.of(id, xml.attribute("formatCode")));
                    xml.limit(custom.size() > MAX_ITEMS);
                }
            }
            for (int level = xml.depth(); xml.next(level); ) {
                if (xml.is("xf")) {
                    int id = Integer.parseInt("0" + xml.attribute("numFmtId"));
                    styles.add(custom.computeIfAbsent(id, builtIn -> Style.of(builtIn, "")));
                    xml.limit(styles.size() > MAX_ITEMS);
                }
            }
        }
    }

    private String named(String wanted) {
        return sheets.keySet().stream()
                .filter(sheet -> sheet.strip().equalsIgnoreCase(wanted.strip()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        name + " has no sheet \"" + wanted + "\". " + Names.advice(wanted, sheets.keySet())));
    }

    private String choose(Set<String> expected, Consumer<String> warn) throws IOException, XMLStreamException {
        TreeMap<Integer, List<String>> byNames = new TreeMap<>();
        for (String sheet : sheets.keySet()) {
            if (!hidden.contains(sheet)) {
                int known = Header.find(sheet(sheet, Header.REACH).rows(), expected)
                        .map(Header::known)
                        .orElse(-1);
                byNames.computeIfAbsent(known, count -> new ArrayList<>()).add(sheet);
            }
        }
        if (byNames.isEmpty()) {
            throw new IOException("it shows no worksheet");
        }
        List<String> best = byNames.lastEntry().getValue();
        if (best.size() > 1 && byNames.lastKey() > 0) {
            warn.accept(name + ": the sheets " + best + " all fit, and only \"" + best.get(0)
                    + "\" is read. Set sheet to choose one.");
        }
        return best.get(0);
    }

    private Sheet sheet(String sheet, int most) throws IOException, XMLStreamException {
        List<SheetRow> rows = new ArrayList<>();
        long length = 0;
        int number = 0;
        try (XmlPart xml = new XmlPart(zip, Objects.requireNonNull(sheets.get(sheet)), name)) {
            while (rows.size() < most && xml.next(0)) {
                if (xml.is("row")) {
                    number = xml.attribute("r").isEmpty() ? number + 1 : Integer.parseInt(xml.attribute("r"));
                    Optional<SheetRow> row = SheetRow.of(number, cells(xml));
                    row.ifPresent(rows::add);
                    length += row.map(kept -> kept.joined().length()).orElse(0);
                    xml.limit(length > Tables.MAX_MEGABYTES << 20);
                }
            }
        }
        return new Sheet(name + ", sheet \"" + sheet + "\"", true, '\t', rows);
    }

    private List<String> cells(XmlPart xml) throws XMLStreamException {
        List<String> cells = new ArrayList<>();
        int column = -1;
        long length = 0;
        for (int level = xml.depth(); xml.next(level); ) {
            if (xml.is("c")) {
                column = Math.max(column + 1, columnOf(xml.attribute("r")));
                String cell = cell(xml);
                length += cell.length();
                xml.limit(column >= SheetRow.MAX_COLUMNS || length > 1 << 20);
                if (!cell.isEmpty()) {
                    cells.addAll(Collections.nCopies(column - cells.size(), ""));
                    cells.add(cell);
                }
            }
        }
        return cells;
    }

    private String cell(XmlPart xml) throws XMLStreamException {
        String type = xml.attribute("t");
        int style = Integer.parseInt("0" + xml.attribute("s"));
        String value = "";
        String formula = "";
        for (int level = xml.depth(); xml.next(level); ) {
            if (xml.is("f")) {
                formula = "=" + xml.text();
            } else if (xml.is("v") || xml.is("is")) {
                value = xml.text();
            }
        }
        if (value.isEmpty()) {
            // A formula that was never worked out must not pass for a missing value.
            return type.equals("str") ? "" : formula;
        }
        return switch (type) {
            case "s" -> strings.get(Integer.parseInt(value.strip()));
            case "b" -> value.equals("0") ? "FALSE" : "TRUE";
            case "", "n" ->
                (style < styles.size() ? styles.get(style) : new Style(false, false, 0)).show(value, dayZero);
            default -> value;
        };
    }

    /** 27 for "AB12". */
    private static int columnOf(String reference) {
        return reference.chars().takeWhile(Character::isLetter).limit(4).reduce(0, (n, c) -> 26 * n + c - 'A' + 1) - 1;
    }
}
