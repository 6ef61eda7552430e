package dev.tacit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** heads.xlsx was written by XlsxWriter 3, from the cells that these tests expect. */
class WorkbookTest {
    private static final String HEADER = "<row><c t='inlineStr'><is><r><t>val</t></r> <r><t>ue</t></r></is></c></row>";

    private static final Pattern VALUE =
            Pattern.compile("(?<= (r|s|t|id|Id|numFmtId|formatCode)=\")[^\"]*|(?<=<[vt]>)[^<]*");
    private static final List<String> ODD =
            List.of("", "-1", "0", "14", "s", "b", "1e999", "NaN", "99999999999", "ZZZZZZ1", "a1", "h:mm", "<");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Table sheet(String name) {
        Map<String, String> keys = new HashMap<>(Map.of("file", "src/test/resources/heads.xlsx"));
        if (!name.isEmpty()) {
            keys.put("sheet", name);
        }
        return Observations.read(Settings.of(keys), true, warnings::add);
    }

    private Table made(String prolog, String rows) throws IOException {
        return made(Map.of(
                "xl/_rels/workbook.xml.rels", "<a><Relationship Id='1' Type='x/worksheet' Target='/xl/s.xml'/></a>",
                "xl/workbook.xml", "<a xmlns:r='r'><sheet name='S' r:id='1'/></a>",
                "xl/s.xml", prolog + "<worksheet><sheetData>" + HEADER + rows + "</sheetData></worksheet>"));
    }

    private Table made(Map<String, String> parts) throws IOException {
        Path file = folder.resolve("made.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return Observations.read(Settings.of(Map.of("file", file.toString())), true, warnings::add);
    }

    @Test
    void findsTheSheetAndHeaderAndKeepsNamesAsShown() {
        Table table = sheet("");
        assertThat(ObservationsTest.rows(table))
                .containsExactly("007 500100.5 -2.0 17.25", "008 500200.0 3.5 1234.5", "Br\u00fccke 1.0 2.0 3.5");
        assertThat(table.locate(1)).endsWith("heads.xlsx, sheet \"Heads\", row 6");
        assertThat(warnings).singleElement().asString().contains("row 7: the value is missing");
    }

    @Test
    void aDateOrAnUnknownSheetIsRefused() {
        assertThatThrownBy(() -> sheet("dates")).hasMessageContainingAll("row 2", "2024-05-01", "into a date");
        assertThatThrownBy(() -> sheet("Head")).hasMessageContaining("Did you mean \"Heads\"?");
    }

    @Test
    void aDateCellKeepsItsTimeOfDayInEitherCalendar() throws IOException {
        for (boolean mac : List.of(false, true)) {
            Table table = made(Map.of(
                    "xl/_rels/workbook.xml.rels",
                    "<a><Relationship Id='1' Type='x/worksheet' Target='s.xml'/><Relationship Id='2' Type='x/styles' Target='f.xml'/></a>",
                    "xl/workbook.xml",
                    "<a xmlns:r='r'><workbookPr date1904='" + mac + "'/><sheet name='S' r:id='1'/></a>",
                    "xl/f.xml",
                    "<a><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></a>",
                    "xl/s.xml",
                    "<a><row><c t='str'><v>value</v></c><c t='str'><v>time</v></c></row><row><c><v>1</v></c><c s='1'><v>"
                            + (mac ? 43963.75 : 45425.75) + "</v></c></row></a>"));
            assertThat(table.date(0, "time")).contains(LocalDateTime.of(2024, 5, 13, 18, 0));
        }
    }

    @Test
    void readsInlineTextAndCellsWithNoAddress() throws IOException {
        assertThat(made("", "<row><c><v>2.5</v></c></row>").number(0, "value")).isEqualTo(2.5);
        assertThatThrownBy(() -> made("", "<row><c><f>A1*2</f><v/></c></row>"))
                .hasMessageContaining("no stored result");
    }

    @Test
    void textFollowsTheTablesMarksButTheWorkbooksOwnNumbersDoNot() throws IOException {
        String text = "<row><c t='str'><v>1.200,5</v></c></row>";
        assertThat(made("", text + "<row><c t='str'><v>1.234</v></c></row>").number(1, "value"))
                .isEqualTo(1234);
        assertThat(made("", text + "<row><c><v>1.234</v></c></row>").number(1, "value"))
                .isEqualTo(1.234);
    }

    @Property(seed = "1", tries = 100)
    void damageInsideTheArchiveGivesATableOrAMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Path file = Files.createTempFile("tacit", ".xlsx");
        try (ZipFile whole = new ZipFile("src/test/resources/heads.xlsx");
                ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (ZipEntry part : whole.stream()
                    .filter(entry -> !entry.getName().contains("theme"))
                    .toList()) {
                String text = new String(whole.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8);
                // Swapping values leaves the XML sound, so the damage gets past its parser.
                String damaged = VALUE.matcher(text)
                        .replaceAll(value -> random.nextInt(60) > 0 ? "$0" : ODD.get(random.nextInt(ODD.size())));
                zip.putNextEntry(new ZipEntry(part.getName()));
                zip.write(damaged.getBytes(StandardCharsets.UTF_8));
            }
        }
        try {
            assertThat(Observations.read(Settings.of(Map.of("file", file.toString())), true, warnings::add)
                            .rows())
                    .isPositive();
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("\n");
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void bombsAndDamageAreRefused() throws IOException {
        assertThatThrownBy(() -> made("", "<row r='" + "1".repeat(3 << 20) + "'/>"))
                .hasMessageContaining("unpacks to");
        assertThatThrownBy(() -> made("", "<row><c><v>" + "1".repeat(3 << 20) + "</v></c></row>"))
                .hasMessageContaining("unpacks to");
        assertThatThrownBy(() -> made("", "<row><c r='XFD2'><v>1</v></c></row>".repeat(2100)))
                .hasMessageContaining("unpacks to");
        assertThatThrownBy(() -> made("", "<a>".repeat(1000))).hasMessageContaining("nested more than 64");
        assertThatThrownBy(() -> made("<!DOCTYPE a [<!ENTITY e '1'>]>", "<row><c><v>&e;</v></c></row>"))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> made("", "<row><c t='s'><v>7</v></c></row>")).hasMessageContaining("damaged");
        byte[] whole = Files.readAllBytes(Path.of("src/test/resources/heads.xlsx"));
        Path cut = Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));
        assertThatThrownBy(() -> Tables.read(cut, List.of("x"), warnings::add)).hasMessageContaining("damaged");
    }
}
