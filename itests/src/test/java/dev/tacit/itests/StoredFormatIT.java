package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every later version must open the folders in itests/stored. They are never written again. */
class StoredFormatIT {
    private static final Path STORED = Tacit.ROOT.resolve("itests/stored/format-1");

    /** A note with these words says that a resumed run's draws are not those of the version that began it. */
    private static final String OTHER_DRAWS = "bit for bit";

    /**
     * The runs are too short for rounding to grow, even in chains. With release 1, the SIMD solver moved no mean, and
     * the JVM's portable exp and log in place of the processor's moved none by more than 4e-15.
     */
    private static final double ROUNDING = 1e-9;

    private static final double MONTE_CARLO_ERRORS = 5;

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "linear, 400",
        "random, 200",
        "nuts, 200",
        "pcn, 200",
        "metropolis, 200",
        "stochastic-newton, 200",
        "smc, 200",
        "multilevel, 200",
        "auto-linear, 200",
        "auto-moved-up, 200",
        "scalars, 100",
        "standard-scalars, 100",
        "command, 100",
        "cut-sampling, 175",
        "cut-warm-up, 0",
        "cut-pilot, 0"
    })
    void aRunOpensWholeAndGoesOnAsInRelease1(String kind, int draws) throws IOException {
        Path opened = copy(kind, "opened");
        Path extended = copy(kind, "extended");
        String out = Tacit.briefly(folder)
                .run("-c", "summary opened; report opened; export opened; " + extend(kind))
                .finished()
                .out();

        assertThat(out).startsWith(Tacit.summary(extended).required("title").asText());
        assertThat(opened.resolve("report.html")).isNotEmptyFile();
        assertThat(objectives(opened)).hasSize(draws);
        assertThat(objectives(extended)).hasSizeGreaterThan(draws);
        assertThat(objectives(extended).subList(0, draws)).isEqualTo(objectives(opened));
        assertAsInRelease1(kind, extended);
    }

    @Test
    void aRunCutOffBeforeItsMapSaysSoAndGoesOn() throws IOException {
        String kind = "cut-before-map";
        Path run = copy(kind, "extended");
        Tacit tacit = Tacit.briefly(folder);
        assertThat(tacit.run("summary", "extended").expect(2).err()).contains("resume extended");

        tacit.run("-c", extend(kind) + "; summary extended; report extended").finished();
        assertThat(run.resolve("report.html")).isNotEmptyFile();
        assertThat(objectives(run)).hasSize(400);
        assertAsInRelease1(kind, run);
    }

    @Test
    void theStoredSummaryAndMapsAreShown() throws IOException {
        Path run = copy("linear", "run");
        assertThat(Tacit.briefly(folder)
                        .run("-c", "summary run; report run")
                        .expect(0)
                        .out())
                .contains("A stored run of format 1", "1.444", "6.2% above 35", "0.906 times the stated sd");
        assertThat(run.resolve("plots/field.svg")).exists();
    }

    @Test
    void aDeletedResultIsMadeAgainFromTheStoredDraws() throws IOException {
        List<String> kinds = List.of("linear", "nuts", "smc", "multilevel", "auto-moved-up", "scalars");
        for (String kind : kinds) {
            Files.delete(copy(kind, kind).resolve("result.bin"));
            Files.delete(folder.resolve(kind).resolve("summary.json"));
        }
        Tacit.briefly(folder)
                .run("-c", "resume " + String.join("; resume ", kinds))
                .finished();

        for (String kind : kinds) {
            JsonNode then = Tacit.summary(STORED.resolve(kind));
            JsonNode now = Tacit.summary(folder.resolve(kind));
            for (String figure :
                    List.of("/ess", "/log_evidence", "/parameters/2/mean", "/forecasts/0/mean", "/noise/mean")) {
                assertClose(kind, figure, now, then, ROUNDING);
            }
        }
    }

    private static JsonNode resumedByRelease1(String kind) {
        return Tacit.json(STORED.resolve(kind + ".resumed.json"));
    }

    private static String extend(String kind) {
        return "resume extended --samples " + resumedByRelease1(kind).required("samples")
                + "; export extended --format csv";
    }

    private static void assertAsInRelease1(String kind, Path run) {
        JsonNode then = resumedByRelease1(kind);
        JsonNode now = Tacit.summary(run);
        boolean sameDraws = !now.required("notes").toString().contains(OTHER_DRAWS);
        assertThat(now.required("status").asText()).isEqualTo("complete");
        if (sameDraws) {
            assertThat(now.required("samples")).isEqualTo(then.required("samples"));
            assertThat(now.required("kind")).isEqualTo(then.required("kind"));
            assertThat(now.at("/chosen/sampler")).isEqualTo(then.path("chosen"));
            assertClose(kind, "/objective_at_map", now, then, ROUNDING);
            assertClose(kind, "/log_evidence", now, then, ROUNDING);
        }
        for (String table : List.of("parameters", "forecasts")) {
            assertThat(now.required(table).findValuesAsText("name"))
                    .isEqualTo(then.required(table).findValuesAsText("name"));
            for (int i = 0; i < then.required(table).size(); i++) {
                String row = "/" + table + "/" + i;
                if (sameDraws) {
                    assertClose(kind, row + "/mean", now, then, ROUNDING);
                    assertClose(kind, row + "/sd", now, then, ROUNDING);
                } else {
                    double error = Math.hypot(
                            now.at(row + "/mcse").asDouble(),
                            then.at(row + "/mcse").asDouble());
                    assertClose(kind, row + "/mean", now, then, MONTE_CARLO_ERRORS * error);
                }
            }
        }
    }

    /** A figure that release 1 did not give is not compared. */
    private static void assertClose(String kind, String figure, JsonNode now, JsonNode then, double tolerance) {
        if (then.at(figure).isNumber()) {
            assertThat(now.at(figure).asDouble(Double.NaN))
                    .as("%s of %s", figure, kind)
                    .isCloseTo(then.at(figure).asDouble(), within(tolerance));
        }
    }

    /** F at each exported draw, which tells the draws apart. */
    private static List<String> objectives(Path run) throws IOException {
        List<String> lines = Files.readAllLines(run.resolve("export/draws.csv"));
        int column = List.of(lines.get(0).split(",")).indexOf("objective");
        return lines.stream().skip(1).map(line -> line.split(",")[column]).toList();
    }

    private Path copy(String kind, String name) throws IOException {
        Path stored = STORED.resolve(kind);
        Path run = folder.resolve(name);
        try (Stream<Path> files = Files.walk(stored)) {
            for (Path file : files.toList()) {
                Files.copy(file, run.resolve(stored.relativize(file)));
            }
        }
        return run;
    }
}
