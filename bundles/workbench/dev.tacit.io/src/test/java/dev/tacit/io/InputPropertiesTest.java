package dev.tacit.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;

class InputPropertiesTest {
    private final Path file = Files.createTempFile("tacit", ".txt");

    InputPropertiesTest() throws IOException {}

    @AfterProperty
    void removeFile() throws IOException {
        Files.delete(file);
    }

    @Provide
    Arbitrary<String> awkward() {
        return Arbitraries.strings()
                .withChars("ab07 ,;.\"'=+-@#\\\n\t[]{}\u00e9\u4e95")
                .ofMaxLength(12);
    }

    @Provide
    Arbitrary<Object> values() {
        Arbitrary<Object> leaves =
                Arbitraries.oneOf(awkward(), Arbitraries.longs(), Arbitraries.doubles(), Arbitraries.of(true, false));
        return Arbitraries.recursive(
                () -> leaves,
                inner -> Arbitraries.oneOf(
                        inner,
                        inner.list().ofMaxSize(3),
                        Arbitraries.maps(awkward(), inner).ofMaxSize(3)),
                3);
    }

    @Property(seed = "1", tries = 150)
    void aStudyReadsBackToItsValues(@ForAll("values") Object value) throws IOException {
        Map<String, Object> root = Map.of("a", value, "b", 1L);
        Files.writeString(file, new TomlWriter(Map.of()).document(root));
        assertThat(StudyFile.read(file, List.of()).values()).isEqualTo(root);
    }

    @Property(seed = "2", tries = 200)
    void writtenTextReadsBackAndIsNoFormula(@ForAll("awkward") String text, @ForAll double number) throws IOException {
        String name = text.strip();
        try (Csv csv = Csv.create(file)) {
            csv.row(List.of("name", "value"));
            csv.row(List.of(name, number));
        }
        Table table = Tables.read(file, List.of("name", "value"), warning -> {});
        assertThat(table.text(0, "name").orElse("")).isEqualTo(name);
        assertThat(table.number(0, "value")).isEqualTo(number);
        assertThat(Files.readAllLines(file).get(1)).doesNotMatch("\"?([=@]|[+-][^\\d.]).*");
    }

    @Property(seed = "3", tries = 100)
    void aLocalesNumbersAreReadRightOrRefused(
            @ForAll @Size(min = 1, max = 4) List<@DoubleRange(min = -2e6, max = 2e6) @Scale(3) Double> numbers)
            throws IOException {
        for (String language : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE")) {
            DecimalFormat format =
                    new DecimalFormat("#,##0.###", DecimalFormatSymbols.getInstance(Locale.forLanguageTag(language)));
            Files.writeString(
                    file,
                    numbers.stream()
                            .map(x -> format.format(x) + ";" + format.format(0.5) + "\n")
                            .collect(Collectors.joining("", "value;sd\n", "")));
            Table table = Tables.read(file, List.of("value"), warning -> {});
            for (int row = 0; row < numbers.size(); row++) {
                try {
                    assertThat(table.number(row, "value")).isEqualTo(numbers.get(row));
                } catch (InputException e) {
                    assertThat(e).hasMessageContaining("may mean");
                    assertThat(table.text(row, "value").orElseThrow()).matches("-?\\d+[.,]\\d{3}");
                }
            }
        }
    }

    @Property(seed = "4", tries = 300)
    void damageGivesALocatedMessageAndNoCrash(@ForAll("awkward") String junk, @ForAll long seed) throws IOException {
        Map<String, Runnable> readers = Map.of(
                "a = 1\n[t]\nb = [{ c = \"d\" }, 2.5]\n", () -> StudyFile.read(file, List.of()),
                "x,value\n1,2\n\"3\",4.5\n",
                        () -> Observations.read(Settings.of(Map.of("file", file.toString())), true, warning -> {}));
        for (Map.Entry<String, Runnable> reader : readers.entrySet()) {
            int at = Math.floorMod(seed, reader.getKey().length());
            Files.writeString(file, new StringBuilder(reader.getKey()).insert(at, junk));
            try {
                reader.getValue().run();
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(file + ", line ").doesNotContain("\n");
            }
        }
    }
}
