package dev.tacit.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.model.external.RunFailure;
import dev.tacit.testkit.MemoryTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionsTest {
    private static final Table UNNAMED = MemoryTable.of("day,value", "1,0", "2,0", "3,0");
    private static final Table NAMED = MemoryTable.of("name,t,value", "Well 1,1,0", "obs2,2,0", "obs10,3,0");

    private final List<String> warnings = new ArrayList<>();

    private PredictionReader reader(Table readings, Map<String, ?> keys, String... forecasts) {
        int count = readings.rows() + forecasts.length;
        return new PredictionReader(
                Settings.of(keys),
                new ExpectedOutputs(
                        readings, List.of(forecasts), IntStream.range(0, count).toArray(), count),
                warnings::add,
                found -> found + " values");
    }

    private double[] read(String text, int expected) {
        return reader(MemoryTable.ofSize(expected), Map.of()).read(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5\n-0.25\n300\n",
                "\uFEFF1.5\r\n-.25\r\n+300.\r\n\r\n",
                "1.5,-0.25,3e2",
                "1.5; -0.25;\t3E+002",
                "  0.15D+01 -2.5d-1 3.0Q2",
                "1.500E+00-2.500E-01 3.000+002",
                "[1.5, -0.25, 300.0]",
                "[[1.5]\n [-0.25]\n [300]]",
                "array([1.5, -0.25, 300.])",
                "[np.float64(1.5), np.float64(-0.25), np.float64(300.0)]",
                "[1] 1.5 -0.25\n[3] 300",
                "# made by sim 2.0\n1.5 # first\n% note 7\n\u22120.25\n300",
                "\"head\"\n1.5\n-0.25\n300",
                "name,value\nh1,1.5\nh2,-0.25\nh3,300",
                "h1 = 1.5\nh2 = -0.25\nh3 = 300",
                "1,5\n-0,25\n300",
                "h1;1,5\nh2;-0,25\nh3;300",
                ",0\n0,1.5\n1,-0.25\n2,300",
                "\"\",\"x\"\n\"1\",1.5\n\"2\",-0.25\n\"3\",300",
                "\"x\"\n\"1\" 1.5\n\"2\" -0.25\n\"3\" 300",
                "a,b,c\n1.5,-0.25,300",
                "date,head\n2026-01-01 12:00,1.5\n2026-01-02 12:00,-0.25\n2026-01-03 12:00,300"
            })
    void readsWhatProgramsPrint(String text) {
        assertThat(read(text, 3)).containsExactly(1.5, -0.25, 300);
        assertThat(warnings).isEmpty();
    }

    @Test
    void readsFortransRepeatsAndCommasBetweenWholeNumbers() {
        assertThat(read("2*0.5, 1.0-100", 3)).containsExactly(0.5, 0.5, 1e-100);
        assertThat(read("1,2\n3,4", 4)).containsExactly(1, 2, 3, 4);
        assertThatThrownBy(() -> read("1,2,3", 2)).hasMessage("3 values");
        assertThatThrownBy(() -> read("", 2)).hasMessage("0 values");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "-nan", "-nan(ind)", "Infinity", "-inf", "NA", "*******", "-1.#IND00", "null"})
    void whatIsNotFiniteIsNeverALabel(String word) {
        assertThat(read(word + "\n1\n", 2)).hasSize(2).containsExactly(Double.NaN, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5\nError 42\n", "1.2.3", "2026-01-01", "1.5f", "1e", "diverged", "1.5\n(0.25)"})
    void refusesOtherText(String text) {
        assertThatThrownBy(() -> read(text, 2)).isInstanceOf(RunFailure.class);
    }

    @Property(seed = "1", tries = 300)
    void keepsEveryBit(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        String fortran = String.format(Locale.ROOT, "%.16E", value).replace('E', 'D');
        assertThat(read(value + " " + fortran, 2)).containsExactly(value, value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OBS10 3\nobs2 2\nwell_1 1",
                "obs10 3\nWell 1 1\nobs2 2",
                "name,head\nobs10,3\nobs2,2\nWell 1,1",
                "obs10,3\nWell 1,1\nobs2,2",
                "name,head,note\nobs10,3,dry\nobs2,2,\nWell 1,1,",
                "3 obs10\n2 obs2\n1 well_1",
                "{\"obs10\": 3, \"Well 1\": 1, \"obs2\": 2}",
                "{\n \"obs10\": 3,\n \"Well 1\": 1,\n \"obs2\": 2\n}",
                "time,OBS10,OBS2,WELL 1\n9,3,2,1",
                "obs10 = 3,0\nobs2 = 2,0\nwell_1 = 1,0"
            })
    void labelsAreMatchedInAnyOrderAndCase(String text) {
        assertThat(reader(NAMED, Map.of()).read(text)).containsExactly(1, 2, 3);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aForecastIsFoundByItsNameAndASeriesByItsOrder() {
        assertThat(reader(UNNAMED, Map.of(), "peak").read("Peak 9\nh 1\nh 2\nh 3"))
                .containsExactly(1, 2, 3, 9);
        Table series = MemoryTable.of("name", "a", "a", "b", "b");
        assertThat(reader(series, Map.of()).read("time b a\n1 3 1\n2 4 2")).containsExactly(1, 2, 3, 4);
        assertThat(reader(series, Map.of()).read("b 3 4\na 1 2")).containsExactly(1, 2, 3, 4);
        assertThat(reader(MemoryTable.of("name", "102", "101"), Map.of()).read("101 2.5\n102 1.5"))
                .containsExactly(1.5, 2.5);
    }

    @Test
    void labelsThatAreNotNamesLeaveTheOrderWithAWarning() {
        assertThat(reader(NAMED, Map.of()).read("h1 1\nh2 2\nh3 3")).containsExactly(1, 2, 3);
        assertThat(warnings).singleElement().asString().contains("\"h1\" is no reading's");
        assertThat(reader(NAMED, Map.of("labels", "ignore")).read("obs10 3\nobs2 2\nx 1"))
                .containsExactly(3, 2, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,HEAD\n1,169\n2,190\n3,214",
                "Run 7 of 9\n\nt (d)  head (m)\n-----\n1 169\n2 190\n3 214",
                "# t head\n1 169\n2 190\n3 214",
                "t;head [m];note\nd;m;\n1;169,0;\n2;190,0;dry\n3;214,0;"
            })
    void aColumnIsPickedByItsHeading(String text) {
        assertThat(reader(NAMED, Map.of("column", "head")).read(text)).containsExactly(169, 190, 214);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        day,value~1,0~2,0~3,0                            | day,v~3,30~2,20~1,10
        t,value~1,0~2,0~3,0                              | time,v~2.0,20~3.0,30~1.0,10
        x,y,value~500000,7,0~500001,7,0~500001,8,0       | y x v~8 500001 30~7 500001 20~7 500000 10
        date,value~2024-05-03,0~2024-05-02,0~1 May 2024,0 | Date,v~2024-05-01 00:00,30~2024-05-02,20~2024-05-03,10
        name,time,value~a,2,0~b,2,0~a,1,0                | well,time,v~a,1,30~a,2,10~b,2,20
        well,t,value~a,2,0~b,2,0~a,1,0                   | well,t,v~a,1,30~b,2,20~a,2,10
        """)
    void rowsInAnotherOrderAreMatchedByTimeAndPlace(String readings, String text) {
        String[] lines = readings.split("~");
        Table table = MemoryTable.of(lines[0], Arrays.copyOfRange(lines, 1, lines.length));
        assertThat(reader(table, Map.of("column", "v")).read(text.replace('~', '\n')))
                .containsExactly(10, 20, 30);
        assertThat(warnings).anyMatch(warning -> warning.contains("are matched by"));
    }

    @Test
    void anAccentMatchesHoweverItIsEncoded() {
        Table readings = MemoryTable.of("name,value", "M\u00fchle,0", "B\u00e4r,0");
        assertThat(reader(readings, Map.of()).read("Ba\u0308r 2\nMu\u0308hle 1"))
                .containsExactly(1, 2);
    }

    @Test
    void aColumnForEachNameIsMatchedByTimeToo() {
        Table newestFirst = MemoryTable.of("name,time,value", "a,2,0", "a,1,0", "b,1,0", "b,2,0");
        assertThat(reader(newestFirst, Map.of()).read("time,a,b\n1,10,30\n2,20,40"))
                .containsExactly(20, 10, 30, 40);
    }

    @Test
    void timesThatCannotBeMatchedAreNoticedHoweverLarge() {
        Table years = MemoryTable.of("year,value", "2020,0", "2021,0", "2022,0");
        assertThat(reader(years, Map.of("column", 2)).read("year,v\n2021,1\n2022,2\n2023,3"))
                .containsExactly(1, 2, 3);
        assertThat(warnings).singleElement().asString().contains("year is 2020.0", "has 2021.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "day,cases/1,169/2,190/3,214 | column = \"cases\"",
                "1,169/2,190/3,214 | column = 2",
                "cases/1,169000/2,190000/3,214000 | decimal = \",\"",
                "987/1,234/1,502 | thousands",
                "1 1.5/2 2.5/3 3.5 | column = 2",
                "time,head/1,ERR/2,ERR/3,ERR | column = \"head\"",
                "h1 1/h10 2/h2 3 | sorted as text",
                "obs10 3/obs2 2/other 1 | not one for each \"Well 1\""
            })
    void twoWaysToReadAFileAreRefusedWithTheKey(String text, String cure) {
        assertThatThrownBy(() -> reader(NAMED, Map.of()).read(text.replace('/', '\n')))
                .isInstanceOf(AmbiguousOutput.class)
                .hasMessageContaining(cure);
    }

    @Test
    void aKeySettlesTheCommas() {
        assertThat(reader(UNNAMED, Map.of("column", 2)).read("1,169\n2,190\n3,214"))
                .containsExactly(169, 190, 214);
        assertThat(reader(UNNAMED, Map.of("decimal", ",")).read("1,169\n2,190\n3,214"))
                .containsExactly(1.169, 2.19, 3.214);
        assertThat(reader(UNNAMED, Map.of()).read("2,268125\n2,590311\n2,912497"))
                .containsExactly(2.268125, 2.590311, 2.912497);
    }

    @ParameterizedTest
    @ValueSource(strings = {"999999*1 ", "1 ", "1\n", "1,", ",,1"})
    void refusesMoreThanTheLimit(String piece) {
        assertThatThrownBy(() -> read(piece.repeat(piece.contains("*") ? 1000 : OutputText.MAX_WORDS + 1), 3))
                .isInstanceOf(RunFailure.class)
                .hasMessageContaining("limit");
    }

    @Property(seed = "1", tries = 100)
    void anyOrderOfLabelsGivesTheSameValues(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.doubles(1 + random.nextInt(30)).toArray();
        String separator = List.of(" ", ",", ";", "\t", " = ", ": ").get(random.nextInt(6));
        List<String> lines = new ArrayList<>(IntStream.range(0, values.length)
                .mapToObj(i -> "OBS" + i + separator + values[i])
                .toList());
        Collections.shuffle(lines, random);
        Table readings = MemoryTable.of(
                "name",
                IntStream.range(0, values.length).mapToObj(i -> "obs" + i).toArray(String[]::new));
        assertThat(reader(readings, Map.of()).read(String.join("\n", lines))).containsExactly(values);
    }

    @Test
    void anyTextGivesTheValuesOrAClearError() {
        String[] pieces =
                "1~2,5~-0.5~1e~3*~nan~obs2~obs10~Well 1~peak~t~head~\n~\n~\n~ ~ ~,~,~;~\t~|~\"~#~[~]~(~)~=~-~[1] "
                        .split("~", -1);
        Random random = new Random(1);
        for (int trial = 0; trial < Integer.getInteger("tacit.fuzz", 3000); trial++) {
            String text = random.ints(random.nextInt(20), 0, pieces.length)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining());
            Map<String, ?> keys = List.of(Map.<String, Object>of(), Map.of("column", 2), Map.of("column", "head"))
                    .get(trial % 3);
            PredictionReader reader = reader(trial % 2 == 0 ? NAMED : UNNAMED, keys, "peak");
            Throwable thrown =
                    catchThrowable(() -> assertThat(reader.read(text)).hasSize(4));
            assertThat(thrown == null || thrown instanceof RunFailure || thrown instanceof AmbiguousOutput)
                    .as("%s on %s", thrown, text)
                    .isTrue();
        }
    }
}
