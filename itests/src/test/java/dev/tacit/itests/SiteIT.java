package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial's site, which has an outline, a river, experiments, a raster and each kind of reading. */
class SiteIT {
    private static final Path STUDY = Tacit.ROOT.resolve("examples/site/study.toml");

    @TempDir
    Path folder;

    @Test
    void forecastsFindTheTruthBehindTheReadings() throws IOException {
        Tacit tacit = Tacit.in(folder);
        tacit.run("simulate", STUDY, "--out", "trial").expect(0);
        Tacit.Outcome outcome =
                tacit.run("run", STUDY, "--samples", 1000, "--out", "run").expect(0);

        assertThat(outcome.err()).contains("1 of 29 rows is skipped", "modes carry 99.");
        assertThat(folder.resolve("run/inputs/geology.asc")).exists();
        JsonNode forecasts = Tacit.summary(folder.resolve("run")).get("forecasts");
        assertThat(forecasts).hasSize(3);
        String truth = Files.readString(folder.resolve("trial/truth.csv"));
        for (JsonNode forecast : forecasts) {
            String start = "forecast," + forecast.get("name").asText() + ",";
            String line = truth.lines()
                    .filter(row -> row.startsWith(start))
                    .findFirst()
                    .orElseThrow();
            assertThat(Double.parseDouble(line.substring(start.length())))
                    .isCloseTo(
                            forecast.get("mean").asDouble(),
                            within(3 * forecast.get("sd").asDouble()));
        }
    }

    @Test
    void everySolverGivesTheSameForecasts() {
        JsonNode expected = forecasts("simd", "direct", "");
        for (JsonNode actual :
                new JsonNode[] {forecasts("scalar", "direct", "-Dtacit.vector=false"), forecasts("bddc", "bddc", "")}) {
            for (int n = 0; n < 3; n++) {
                // The optimiser stops within a few hundredths of a posterior sd.
                assertThat(actual.get(n).get("at_map").asDouble())
                        .isCloseTo(
                                expected.get(n).get("at_map").asDouble(),
                                within(0.02 * expected.get(n).get("sd").asDouble()));
            }
        }
    }

    private JsonNode forecasts(String out, String solver, String options) {
        Tacit.in(folder)
                .env("JAVA_OPTS", options)
                .run(
                        "run",
                        STUDY,
                        "--set",
                        "model.solver=" + solver,
                        "--sampler",
                        "laplace",
                        "--samples",
                        64,
                        "--out",
                        out)
                .expect(0);
        return Tacit.summary(folder.resolve(out)).get("forecasts");
    }

    @Test
    void refusesAGridThatTheHeapCannotHold() {
        Tacit.Outcome outcome = Tacit.in(folder)
                .env("JAVA_OPTS", "-Xmx128m")
                .run("run", STUDY, "--set", "model.cells=2000")
                .expect(2);
        assertThat(outcome.err()).contains("model.cells", "JAVA_OPTS=-Xmx").doesNotContain("OutOfMemoryError");
    }
}
