package dev.tacit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.api.noise.Readings;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationsTest {
    private static final List<String> CLEAN = List.of("007 500100.5 -2.0 17.25", "Br\u00fccke 500200.0 3.5 1234.5");

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Table read(String text, Map<String, ?> keys) throws IOException {
        return read(text.replace("~", "\n").getBytes(StandardCharsets.UTF_8), keys);
    }

    private Table read(byte[] bytes, Map<String, ?> keys) throws IOException {
        Map<String, Object> all = new HashMap<>(keys);
        all.put("file", Files.write(folder.resolve("heads.csv"), bytes).toString());
        return Observations.read(Settings.of(all).checked(Observations.SETTINGS), true, warnings::add);
    }

    static List<String> rows(Table table) {
        return IntStream.range(0, table.rows())
                .mapToObj(row -> table.text(row, "name").orElseThrow() + " " + table.number(row, "x") + " "
                        + table.number(row, "y") + " " + table.number(row, "value"))
                .toList();
    }

    private static double[] values(Table table) {
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, "value"))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,x,y,value~007,500100.5,-2,17.25~B,500200,3.5,1234.5",
                "Name;X;Y;VALUE;~007;500100,5;-2;17,25;~;;;;~B;500.200,0;3,5;1.234,5;~~",
                "value\tnote\ty\tx\tname~17.25\ta, b; c\t-2\t5.001005E+05\t007~1.2345D3\t\t3.5\t500200\tB",
                "  name   x (m)  y (m)  value~  007  500100.5  \u22122  17.25~  \"B\"  500200  3.5  1234.5",
                "# name x y value~007 500100,5 -2 17,25~# checked in May~B 500200 3,5 1234,5",
                "Heads of x, y, value, 2024~Site,7~~name, x, y, value~007, \"500,100.5\", -2, 17.25~B, 500200, 3.5, \"1,234.5\"",
                "sep=;~name;x;y;value~=\"007\";500 100,5;-2;17,25~name;x;y;value~B;500\u00a0200;+3,5;1'234,5",
                "name,x,y,value~007,\"500100,5\",-2,\"17,25\"~B,500200,\"3,5\",\"1234,5\"~\u001a",
                ",name,x,y,value,note,note~0,007,500100.5,-2,17.25,\"two~lines\",~1,B,500200,3.5,1234.5",
                "name,x,y,value,~007,500100.5,-2,17.25,~B,500200,3.5,1234.5,a note with no heading",
                "name|x|y|value~007|500100.5|-2|17.25~B|500200|3.5|1234.5"
            })
    void eachWayOfSavingGivesTheCleanResultInSilence(String text) throws IOException {
        assertThat(rows(read(text.replace("B", "Br\u00fccke"), Map.of()))).isEqualTo(CLEAN);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16BE,false", "windows-1252,false"})
    void eachEncodingAndLineEndGivesTheCleanResult(String charset, boolean mark) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r", "\r\r\n")) {
            String text = (mark ? "\ufeff" : "") + "name x y value" + end + String.join(end, CLEAN) + end;
            assertThat(rows(read(text.replace(' ', ',').getBytes(Charset.forName(charset)), Map.of())))
                    .isEqualTo(CLEAN);
        }
        assertThat(warnings).hasSize(charset.startsWith("UTF") ? 0 : 4).allMatch(text -> text.contains("Windows-1252"));
    }

    @Test
    void aMappingNamesOtherHeadingsAndShadowsTheUsualOnes() throws IOException {
        String text =
                "Survey~Well;Easting;Northing;value;Head (m)~;m;m;;m~007;500100,5;-2;9;17,25~Br\u00fccke;500200;3,5;9;1234,5";
        Map<String, String> columns = Map.of("name", "well", "x", "Easting", "y", "NORTHING", "value", "Head");
        assertThat(rows(read(text, Map.of("columns", columns)))).isEqualTo(CLEAN);
        assertThat(warnings).singleElement().asString().contains("line 3", "units");
        assertThatThrownBy(() -> read(text, Map.of("columns", Map.of("Easting", "x"))))
                .hasMessageContaining("other way round: x = \"easting\"");
    }

    @Test
    void aFirstRowWithNoReadingIsNotTakenForUnits() throws IOException {
        Table table = read("name,kind,value,sd~A,head,dry,dry~B,head,1,1", Map.of("missing", "dry"));
        assertThat(table.position(0)).isEqualTo(1);
    }

    @Test
    void aRowOfTotalsIsNoReading() throws IOException {
        assertThat(values(read("name,value~A,1~B,2~~Total,3", Map.of()))).containsExactly(1, 2);
        assertThat(warnings).singleElement().asString().contains("line 5", "sums up");
    }

    @Test
    void missingValuesAreSkippedAndReported() throws IOException {
        Table table = read(
                "x,value~0,1~2,~3,NA~4,-9999.0~5,Dry~6,2.9999999e30~7,8",
                Map.of("missing", List.of(-9999, "dry", 3e30)));
        assertThat(values(table)).containsExactly(1, 8);
        assertThat(table.locate(1)).endsWith("heads.csv, line 8");
        assertThat(List.of(table.position(1), table.rowsInFile())).containsExactly(6, 7);
        assertThat(warnings).singleElement().asString().contains("lines 3, 4, 5, 6, 7", "5 of 7 rows");
        assertThat(read("x,value~0,1~2,0", Map.of("missing", 0)).number(0, "x")).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9999, -999.25, 3e30, -3.4028235e38, 99999})
    void anUndeclaredNoDataNumberIsUsedWithAWarning(double mark) throws IOException {
        assertThat(values(read("value~999~" + mark, Map.of()))).containsExactly(999, mark);
        assertThat(warnings).singleElement().asString().contains("line 3:", "missing = " + mark);
    }

    @Test
    void numbersThatReadTwoWaysFollowTheTableOrTheStudy() throws IOException {
        assertThat(values(read("value;sd~1,234;0,5", Map.of()))).containsExactly(1.234);
        assertThat(values(read("value;sd~1.234;1", Map.of()))).containsExactly(1.234);
        assertThat(values(read("value;sd~1.234;1~1.200,5;1", Map.of()))).containsExactly(1234, 1200.5);
        assertThat(values(read("value;sd~1,234;1", Map.of("decimal", ",")))).containsExactly(1.234);
        assertThat(values(read("value;sd~1,234;1", Map.of("decimal", ".")))).containsExactly(1234);
        assertThat(values(read("value~1,5~2,125", Map.of()))).containsExactly(1.5, 2.125);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            value;sd~1,234;1                    | line 2 | may mean 1.234 or 1234
            value;sd~1.234;0,5                  | line 2 | may mean 1.234 or 1234
            value;sd~1.5;1~1,234;1              | line 3 | decimal =
            x,value~0,5,1,5                     | line 2 | decimal commas
            name x value~A 1 2~Old mill 1 2     | line 3 | quotes round names
            name x value~A 1 2~B 2              | line 3 | Write NA
            x,value~1,NaN                       | line 2 | not a finite number
            x,value~1,1e999                     | line 2 | not a finite number
            x,value~1,12 m                      | line 2 | no unit
            x,value~1,0x10                      | line 2 | not a finite number
            x,value~1,2d                        | line 2 | not a finite number
            x;value~1;01. Mai                   | line 2 | date
            x,value,Value~1,2,3                 | line 1 | more than one column
            x,y,head~1,2,3                      | line 1 | columns = { value =
            East;North;Head~1,5;2;3             | line 1 | [East, North, Head]
            1,2,3~4,5,6                         | line 1 | no header
            x,value                             | line 1 | no rows
            x,value~1,NA                        | line 1 | no row has a value
            value (m),sd (cm)~1,2               | line 1 | same unit
            x,value,note~1,2,"dry~3,4,~5,6,     | line 2 | quote
            """)
    void whatIsAmbiguousOrWrongNamesItsLineAndCause(String text, String line, String cause) {
        assertThatThrownBy(() -> read(text, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("heads.csv, " + line + ": ", cause);
    }

    @Test
    void filesThatAreNoTableOrPastALimitAreRefused() {
        assertThatThrownBy(() -> read("~ ~", Map.of())).hasMessageContaining("is empty");
        assertThatThrownBy(() -> read(new byte[] {1, 2, 3, 4, 5, 0}, Map.of())).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> read(HexFormat.of().parseHex("d0cf11e0a1"), Map.of()))
                .hasMessageContaining(".xls");
        assertThatThrownBy(() -> read(new byte[33 << 20], Map.of())).hasMessageContaining("limit of 32 MB");
        assertThatThrownBy(() -> read("1,".repeat(600_000), Map.of())).hasMessageContaining("million characters");
        assertThatThrownBy(() -> read("value~" + "1~".repeat(500_001), Map.of()))
                .hasMessageContaining("500000 rows");
    }

    @Test
    void aDesignKeepsEveryRowAndIsWrittenClean() throws IOException {
        Path design = Files.writeString(folder.resolve("design.csv"), "Name;X;note\n007;0,5;=1+1\n1,5;2;\n");
        Table table = Observations.read(Settings.of(Map.of("file", design.toString())), false, warnings::add);
        Observations.write(table, Map.of("value", new double[] {1.25, -3}), folder.resolve("data.csv"));
        assertThat(folder.resolve("data.csv")).hasContent("name,x,note,value\n007,0.5,'=1+1,1.25\n\"1,5\",2,,-3.0\n");
        assertThat(Observations.read(Settings.of(Map.of()), true, warnings::add).rows())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-05-13 18:00",
                "2024-05-13T20:00:00.0+02:00",
                "2024/5/13 6:00 PM",
                "13.05.2024 18:00:00",
                "5/13/2024 6:00 pm",
                "13-May-24 18:00",
                "13. Mai 2024, 18:00",
                "Monday, May 13th, 2024 at 6:00 p.m.",
                "13MAY2024 18:00Z"
            })
    void aDateIsTheDaysSinceTheOrigin(String date) throws IOException {
        String text = "time;value~" + date + ";1";
        Table table = read(text, Map.of());
        assertThat(table.date(0, "time")).contains(LocalDateTime.of(2024, 5, 13, 18, 0));
        assertThat(table.number(0, "time")).isEqualTo(19_856.75);
        assertThat(read(text, Map.of("time_origin", "2024-05-01")).number(0, "time"))
                .isEqualTo(12.75);
    }

    @Test
    void theColumnOrTheStudySettlesDayAndMonth() throws IOException {
        assertThat(read("time,value~02/01/1970,1~13/01/1970,1", Map.of()).number(0, "time"))
                .isEqualTo(1);
        assertThat(read("time,value~02/01/70,1", Map.of("date_order", "month-first"))
                        .number(0, "time"))
                .isEqualTo(31);
        assertThat(read("date,time,value~1970-01-02,06:00,1", Map.of()).number(0, "time"))
                .isEqualTo(1.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2024 | 03/04/2024        | day and month could be swapped
            13/02/24   | 14/02/24          | day and year could be swapped
            13/02/2024 | 02/14/2024        | other dates have their day first
            2024-02-01 | 2024-02-30        | which is no date
            2024-02-01 | 45324             | other times are dates
            2024-02-01 | 2024-02-02 10:00Z | name their zone
            """)
    void datesThatCouldBeMisreadAreRefused(String first, String second, String cause) {
        assertThatThrownBy(() -> read("time,value~" + first + ",1~" + second + ",2", Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aDamagedDateGivesATimeOrAClearError() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int n = 0; n < 500; n++) {
            char[] date = (n % 2 == 0 ? "2024-05-13T20:00:00.5+02:00" : "13 May 2024 6:00 pm").toCharArray();
            date[random.nextInt(date.length)] = "0369-/.:+ z".charAt(random.nextInt(11));
            try {
                assertThat(read("time;value~" + new String(date) + ";1", Map.of())
                                .number(0, "time"))
                        .isFinite();
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("line 2");
            }
        }
    }

    @Test
    void aLimitIsReadWithTheTablesDecimalMarkAndKeptWhenWritten() throws IOException {
        Table table = read("value;sd~<0,5;1~\u2265 1,234;1~3;1", Map.of());
        assertThat(Observations.value(table, 1)).isEqualTo(1.234);
        assertThat(Observations.bound(table, 1)).isEqualTo(Readings.Bound.ABOVE);
        assertThatThrownBy(() -> table.number(0, "value")).isInstanceOf(InputException.class);
        Observations.write(table, Map.of("value", new double[] {0.1, 0.1, 0.1}), folder.resolve("data.csv"));
        assertThat(folder.resolve("data.csv")).hasContent("value,sd\n<0.5,1\n0.1,1\n0.1,1\n");
    }

    @Test
    void anOutsideModelThatIsNotHandedTheTableCannotUseItsColumns() throws IOException {
        Table table = read("t,value,sd,Quality~1,2,0.3,poor", Map.of());
        Observations.warnUnseen(table, List.of("awk", table.locate(0)), warnings::add);
        assertThat(warnings).isEmpty();
        Observations.warnUnseen(table, List.of("python3", "model.py"), warnings::add);
        assertThat(warnings).singleElement().asString().contains("the column \"Quality\" is not used");
    }

    @Test
    void aColumnOfSdsOrWeightsThatWouldBeMisreadIsNamed() throws IOException {
        read("value,stdev~1,0.3", Map.of());
        read("value,weight~1,10", Map.of("columns", Map.of("sd", "weight")));
        read("value,stdev~1,0.3", Map.of("columns", Map.of("sd", "stdev")));
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("columns = { sd = \"stdev\" }");
        assertThat(warnings.get(1)).contains("columns = { weight = \"weight\" }");
    }
}
