package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.itests.Tacit.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gets exit status 2 and one message with the place and the cure, and costs no earlier result. */
class BadInputIT {
    @TempDir
    static Path earlier;

    @TempDir
    Path folder;

    private static String summary = "";

    @BeforeAll
    static void runOnce() throws IOException {
        Tacit.briefly(earlier)
                .run("sample", Tacit.EXAMPLE, "--samples", 20, "--no-report", "--out", earlier)
                .expect(3);
        summary = Files.readString(earlier.resolve("summary.json"));
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            study.toml       | observations.csv | observation.csv  | study.toml, line 17.*does not exist.*Did you mean
            study.toml       | length =         | lenght =         | study.toml, line 11.*lenght.*Did you mean "length"
            study.toml       | linear           | lineal           | study.toml, line 24.*lineal.*Did you mean "linear"
            study.toml       | modes = 30       | modes = 3000     | study.toml, line 14.*prior.modes.*\\d+
            observations.csv | 2.56258060707    | 0                | observations.csv, line 3.*sd.*above 0
            observations.csv | 25.1531904149    | NaN              | observations.csv, line 3.*NaN
            observations.csv | 0.375,0.3125     | 1.375,0.3125     | observations.csv, line 3.*1.375.*outside
            """)
    void aFaultInAFileIsNamed(String file, String good, String bad, String message) throws IOException {
        for (String name : List.of("study.toml", "observations.csv")) {
            String text = Files.readString(Tacit.EXAMPLE.resolveSibling(name));
            Files.writeString(folder.resolve(name), name.equals(file) ? text.replace(good, bad) : text);
        }
        assertThat(refusal("run", "study.toml", "--out", earlier, "--force")).containsPattern(message);
    }

    @Test
    void gogoNeverSeesTheOperatingSystemsArguments() throws IOException {
        assertThat(refusal("run", "@no $such {study}* [é].toml")).contains("@no $such {study}* [é].toml");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aNumberTooLargeIsRefusedRatherThanCut() throws IOException {
        assertThat(refusal("run", Tacit.EXAMPLE, "--samples", "4294967297")).contains("4294967297", "from 1 to");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aResultIsReplacedOnlyByForce() throws IOException {
        assertThat(refusal("run", Tacit.EXAMPLE, "--out", earlier)).contains(earlier.toString(), "--force");
    }

    private String refusal(Object... arguments) throws IOException {
        Outcome outcome = Tacit.briefly(folder).run(arguments).expect(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(Files.readString(earlier.resolve("summary.json"))).isEqualTo(summary);
        List<String> errors = outcome.err()
                .lines()
                .dropWhile(line -> !line.startsWith("error: "))
                .toList();
        assertThat(errors).hasSize(1);
        assertThat(errors.get(0)).doesNotContain("Exception");
        return errors.get(0);
    }
}
