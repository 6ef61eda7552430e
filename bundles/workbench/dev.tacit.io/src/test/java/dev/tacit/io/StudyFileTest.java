package dev.tacit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.files.InputPlace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
    private static final String STUDY = """
            title = "Br\u00fccke"

            [model]
            cells = 64
            wells = [
              { x = 0.5, rate = -1 },
              { x = 0.25, rate = -2e-5 },
            ]

            [observations]
            file = "heads.csv"
            """;
    private static final Setting<Settings> MODEL = Setting.table("model");
    private static final Setting<Settings> OBSERVATIONS = Setting.table("observations");

    @TempDir
    Path folder;

    private StudyFile study(String text, String... overrides) throws IOException {
        return StudyFile.read(Files.writeString(folder.resolve("study.toml"), text), List.of(overrides));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void anyEncodingAndLineEndGivesTheSameValues(String charset, boolean mark) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            byte[] bytes = ((mark ? "\ufeff" : "") + STUDY.replace("\n", end)).getBytes(charset);
            StudyFile read = StudyFile.read(Files.write(folder.resolve("saved.toml"), bytes), List.of());
            assertThat(read.values())
                    .containsEntry("title", "Br\u00fccke")
                    .isEqualTo(study(STUDY).values());
        }
    }

    @Test
    void errorsNameTheLineOfTheKeyOrOfItsTable() throws IOException {
        Settings model = study(STUDY).settings().get(MODEL);
        Settings second = model.get(Setting.table("wells").list()).get(1);
        assertThatThrownBy(() -> second.get(Setting.positive("rate")))
                .hasMessageContaining("study.toml, line 7: model.wells[2].rate");
        assertThatThrownBy(() -> second.get(Setting.number("y"))).hasMessageContaining("line 7: model.wells[2].y");
        assertThatThrownBy(() -> model.get(Setting.text("type"))).hasMessageContaining("line 3: model.type is missing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a = 2                  | line 1
            a = 2                  | Keep one
            b = 2024-01-01         | b is a date
            b = [1, inf]           | b[2] is infinite
            b = nan                | b is NaN
            b = 0,5                | with a point
            b = .5                 | both sides
            b = linear             | in quotes
            b = True               | lower case
            b = \u201cx\u201d      | straight quotes
            BEGIN TIMING         | --from mfsim.nam
            b = "C:\\data\\x.csv"  | with /
            b: 3                   | key = value
            b = "open              | quotes
            b = 99999999999999999999 | too large
            """)
    void slipsGetTheirLineAndCure(String line, String cure) {
        assertThatThrownBy(() -> study("a = 1\n" + line + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("study.toml, line 2: ", cure);
    }

    @Test
    void limitsAreRefused() {
        assertThatThrownBy(() -> study("a = " + "[".repeat(100_000))).hasMessageContaining("nested more than 32");
        assertThatThrownBy(() -> study("a" + ".a".repeat(40) + " = 1")).hasMessageContaining("nested more than 32");
        assertThatThrownBy(() -> study("#".repeat(500_001))).hasMessageContaining("limit of 500000");
        assertThatThrownBy(() -> study("a = [" + "1,".repeat(80_000) + "]")).hasMessageContaining("80000 values");
    }

    @Test
    void overridesAreTomlOrBareTextAndStandAtTheOption() throws IOException {
        StudyFile study =
                study(STUDY, "model.cells=[8, 4]", "model.wells[2].x=3", "sampler.type=random", "title=No. 5 # a=b");
        Settings model = study.settings().get(MODEL);
        assertThat(model.get(Setting.whole("cells").list())).containsExactly(8L, 4L);
        assertThat(model.get(Setting.table("wells").list()).get(1).get(Setting.number("x")))
                .isEqualTo(3);
        assertThat(study.values())
                .containsEntry("sampler", Map.of("type", "random"))
                .containsEntry("title", "No. 5 # a=b");
        assertThatThrownBy(() -> model.get(Setting.text("cells").list()))
                .hasMessageStartingWith("--set model.cells=[8, 4]: model.cells[1]");
        assertThatThrownBy(() -> study.settings().checked(List.of(Setting.text("title"), MODEL, OBSERVATIONS)))
                .hasMessageStartingWith("--set sampler.type=random: unknown key sampler");
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.cells", "=3", "model..cells=3", "model.cells.x=3", "model.wells[3].x=1", "a=nan"})
    void malformedOverridesAreRefused(String option) {
        assertThatThrownBy(() -> study(STUDY, option))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--set " + option + ": ");
    }

    @Test
    void filesStartAtTheStudyOrAtTheCaller() throws IOException {
        Path heads = Files.writeString(folder.resolve("heads.csv"), "");
        StudyFile study = study(STUDY);
        assertThat(study.settings().get(OBSERVATIONS).get(Observations.FILE)).isEqualTo(heads);
        assertThat(study.inputs()).isEqualTo(Map.of("observations.file", heads));
        assertThat(study.toToml(Map.of("observations.file", "inputs/1.csv"))).contains("file = \"inputs/1.csv\"");
        assertThat(study.with(List.of("observations.file=pom.xml"))
                        .settings()
                        .get(OBSERVATIONS)
                        .get(Observations.FILE))
                .isEqualTo(Path.of("pom.xml").toAbsolutePath());
        Settings misspelt = study(STUDY.replace("heads", "Head")).settings().get(OBSERVATIONS);
        assertThatThrownBy(() -> misspelt.get(Observations.FILE))
                .hasMessageContainingAll("line 11", "does not exist", "Did you mean \"heads.csv\"?");
    }

    @Test
    void foldersAndPatternsAreSpeltOutWithoutStoredRuns(@TempDir Path home) throws IOException {
        for (String name : List.of(
                "s/in/a.txt",
                "s/in/deep/b.dat",
                "s/c.dat",
                "s/runs/r/run.json",
                "s/runs/r/goal.bin",
                "s/runs/r/d.dat",
                "far/e.txt")) {
            Files.createDirectories(home.resolve(name).getParent());
            Files.writeString(home.resolve(name), "1");
        }
        Files.createDirectory(home.resolve("s/in/out"));
        assertThat(places(home, "in")).containsExactly("in/a.txt", "in/deep/b.dat", "in/out");
        assertThat(places(home, "*.dat")).containsExactly("c.dat");
        assertThat(places(home, "**/*.dat")).containsExactly("c.dat", "in/deep/b.dat");
        assertThat(places(home, "i?/d*")).containsExactly("in/deep/b.dat");
        assertThat(places(home, "../far")).containsExactly("far/e.txt");
        assertThat(places(home, "../far/*")).containsExactly("e.txt");
        assertThat(places(home, ".")).hasSize(5).noneMatch(place -> place.startsWith("runs"));
        assertThatThrownBy(() -> places(home, "*.csv")).hasMessageContaining("stands for no file");
        assertThatThrownBy(() -> places(home, "[a")).hasMessageContaining("brackets");
    }

    private static List<String> places(Path home, String item) throws IOException {
        Path file = Files.writeString(home.resolve("s/study.toml"), "files = '" + item + "'");
        Settings settings = StudyFile.read(file, List.of()).settings();
        return settings.get(Setting.files("files")).stream()
                .map(path -> InputPlace.of(path, settings.folder()))
                .toList();
    }
}
