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
    private static final Path STORED = Tacit.ROOT.resolve("itests/stored");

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
        "format-1/linear, 400",
        "format-1/random, 200",
        "format-1/nuts, 200",
        "format-1/pcn, 200",
        "format-1/metropolis, 200",
        "format-1/stochastic-newton, 200",
        "format-1/smc, 200",
        "format-1/multilevel, 200",
        "format-1/auto-linear, 200",
        "format-1/auto-moved-up, 200",
        "format-1/scalars, 100",
        "format-1/standard-scalars, 100",
        "format-1/command, 100",
        "format-1/cut-sampling, 175",
        "format-1/cut-warm-up, 0",
        "format-1/cut-pilot, 0",
        "format-2/joint, 100",
        "format-2/nuts, 200"
    })
    void aRunOpensWholeAndGoesOnAsInTheVersionThatWroteIt(String kind, int draws) throws IOException {
        Path opened = copy(kind, "opened");
        Path extended = copy(kind, "extended");
        String out = Tacit.briefly(folder)
                .run("-c", "summary opened; report opened; export opened; " + extend(kind))
                .finished()
                .out();

        assertThat(out).startsWith(Tacit.summary(extended).required("title").asText());
        assertThat(opened.resolve("report.html")).content().contains("This older folder does not hold its assumptions");
        assertThat(objectives(opened)).hasSize(draws);
        assertThat(objectives(extended)).hasSizeGreaterThan(draws);
        assertThat(objectives(extended).subList(0, draws)).isEqualTo(objectives(opened));
        assertAsItsWriterResumedIt(kind, extended);
    }

    @Test
    void aRunCutOffBeforeItsMapSaysSoAndGoesOn() throws IOException {
        String kind = "format-1/cut-before-map";
        Path run = copy(kind, "extended");
        Tacit tacit = Tacit.briefly(folder);
        assertThat(tacit.run("summary", "extended").expect(2).err()).contains("resume extended");

        tacit.run("-c", extend(kind) + "; summary extended; report extended").finished();
        assertThat(run.resolve("report.html")).isNotEmptyFile();
        assertThat(objectives(run)).hasSize(400);
        assertAsItsWriterResumedIt(kind, run);
    }

    @Test
    void theStoredSummaryAndMapsAreShown() throws IOException {
        Path run = copy("format-1/linear", "run");
        assertThat(Tacit.briefly(folder)
                        .run("-c", "summary run; report run")
                        .expect(0)
                        .out())
                .contains("A stored run of format 1", "1.444", "6.2% above 35", "0.906 times the stated sd");
        assertThat(run.resolve("plots/field.svg")).exists();
        assertThat(run.resolve("plots/fit.svg")).exists();
    }

    @Test
    void aDeletedResultIsMadeAgainFromTheStoredDraws() throws IOException {
        List<String> kinds = List.of("linear", "nuts", "smc", "multilevel", "auto-moved-up", "scalars");
        for (String kind : kinds) {
            Files.delete(copy("format-1/" + kind, kind).resolve("result.bin"));
            Files.delete(folder.resolve(kind).resolve("summary.json"));
        }
        Tacit.briefly(folder)
                .run("-c", "resume " + String.join("; resume ", kinds))
                .finished();

        for (String kind : kinds) {
            JsonNode then = Tacit.summary(STORED.resolve("format-1/" + kind));
            JsonNode now = Tacit.summary(folder.resolve(kind));
            for (String figure :
                    List.of("/ess", "/log_evidence", "/parameters/2/mean", "/forecasts/0/mean", "/noise/mean")) {
                assertClose(kind, figure, now, then, ROUNDING);
            }
        }
    }

    @Test
    void aRunOfFormat1GoesOnInTwoStepsAsInOne() throws IOException {
        String kind = "format-1/cut-sampling";
        Path run = copy(kind, "extended");
        Tacit.briefly(folder)
                .run("-c", "resume extended --samples 200; " + extend(kind))
                .finished();
        assertThat(Tacit.summary(run).required("format").asInt()).isEqualTo(1);
        assertAsItsWriterResumedIt(kind, run);
    }

    /** The manifest is upgraded first, so a cut can leave it beside the journal of format 1. */
    @Test
    void aRunCutOffJustAfterItsManifestWasUpgradedGoesOn() throws IOException {
        String kind = "format-1/cut-before-map";
        Path run = copy(kind, "extended");
        Path manifest = run.resolve("run.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"format\": 1", "\"format\": 2"));
        assertThat(Tacit.json(manifest).required("format").asInt()).isEqualTo(2);
        Tacit.briefly(folder).run("-c", extend(kind)).finished();
        assertAsItsWriterResumedIt(kind, run);
    }

    @Test
    void format2KeepsUnitsPredictionsAndMaps() throws IOException {
        Path opened = copy("format-2/joint", "opened");
        Path extended = copy("format-2/joint", "extended");
        String out = Tacit.briefly(folder)
                .run(
                        "-c",
                        "summary opened; report opened; export opened; resume extended --samples 200; export extended")
                .finished()
                .out();

        assertThat(out).contains("slope (m/d)", "base (m)", "times the stated sd");
        assertThat(opened.resolve("plots/field.svg")).exists();
        for (Path run : List.of(opened, extended)) {
            assertThat(run.resolve("report.html")).content().contains("slope (m/d)");
            assertThat(Tacit.summary(run).required("parameters").findValuesAsText("unit"))
                    .startsWith("m/d", "m");
            assertTheMeanFitIsTheModelAtTheMeans(run);
        }
    }

    /** The joint run's model is linear, so its mean predictions follow from the scalars' means and the mean map. */
    private static void assertTheMeanFitIsTheModelAtTheMeans(Path run) throws IOException {
        JsonNode summary = Tacit.summary(run);
        double slope = summary.requiredAt("/parameters/0/mean").asDouble();
        double base = summary.requiredAt("/parameters/1/mean").asDouble();
        double[] along = {1, 2, 3, -1, 0, 1};
        List<String> grid = Files.readAllLines(run.resolve("export/field_mean.asc"));
        for (int i = 0; i < along.length; i++) {
            // The cells are three to a row from the south, and the grid starts in the north.
            double cell = Double.parseDouble(grid.get(grid.size() - 1 - i / 3).split(" ", -1)[i % 3]);
            assertThat(summary.requiredAt("/fit/" + i + "/mean").asDouble())
                    .isCloseTo(along[i] * slope + base + cell, within(ROUNDING));
        }
    }

    private static JsonNode resumedByItsWriter(String kind) {
        return Tacit.json(STORED.resolve(kind + ".resumed.json"));
    }

    private static String extend(String kind) {
        return "resume extended --samples " + resumedByItsWriter(kind).required("samples")
                + "; export extended --format csv";
    }

    private static void assertAsItsWriterResumedIt(String kind, Path run) {
        JsonNode then = resumedByItsWriter(kind);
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

    /** A figure that the writer did not give is not compared. */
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
