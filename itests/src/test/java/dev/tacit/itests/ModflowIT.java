package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The MODFLOW example, with the real program. */
class ModflowIT {
    private static final Path EXAMPLE = Tacit.ROOT.resolve("examples/modflow");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheExample() throws IOException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> new File(place, "mf6").canExecute()),
                "mf6 is not on the PATH. Install conda-forge's modflow6.");
        Files.createDirectory(folder.resolve("examples"));
        try (Stream<Path> files = Files.walk(EXAMPLE)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(Tacit.ROOT.relativize(file)));
            }
        }
    }

    @Test
    void theTutorialFindsThePosteriorOfQuadrature() throws IOException {
        assertThat(ManualPage.named("modflow").followIn(folder).err()).doesNotContainIgnoringCase("warning");
        JsonNode exact = Tacit.json(Tacit.ROOT.resolve("itests/reference/modflow/posterior.json"));
        JsonNode summary = Tacit.summary(folder.resolve("factors"));
        for (String kind : List.of("parameters", "forecasts")) {
            for (int i = 0; i < exact.get(kind).size(); i++) {
                // Four standard errors of 100 effective draws.
                double sd = exact.get(kind).get(i).get("sd").asDouble();
                JsonNode found = summary.get(kind).get(i);
                assertThat(found.get("mean").asDouble())
                        .isCloseTo(exact.get(kind).get(i).get("mean").asDouble(), within(4 * sd / Math.sqrt(100)));
                assertThat(found.get("sd").asDouble()).isCloseTo(sd, within(4 * sd / Math.sqrt(200)));
            }
        }
        assertThat(folder.resolve("examples/modflow/model").toFile().list())
                .containsExactlyInAnyOrder(EXAMPLE.resolve("model").toFile().list());
    }

    /** The simulation lies outside the study's folder, and one of its files outside its own. */
    @Test
    void aFieldResumesWithoutTheUsersFilesAndIsExportedOnItsCells() throws IOException {
        Path model = folder.resolve("examples/modflow/model");
        Files.move(model.resolve("active.txt"), folder.resolve("examples/active.txt"));
        Files.writeString(
                model.resolve("valley.dis"),
                Files.readString(model.resolve("valley.dis")).replace("active.txt", "..\\..\\active.txt"));
        Files.writeString(Files.createDirectory(folder.resolve("own")).resolve("study.toml"), """
                [model]
                type = "modflow"
                engine = "mf6"
                simulation = "../examples/modflow/model/mfsim.nam"
                fields = [{ name = "sand", property = "k", layers = [1] }]
                [prior]
                type = "kl"
                length = 2000
                sd = 0.01
                modes = 1
                [observations]
                file = "../examples/modflow/readings.csv"
                [optimizer]
                starts = 1
                """);
        Tacit tacit = Tacit.briefly(folder);
        tacit.run("run", "own/study.toml", "--sampler", "laplace", "--samples", 8, "--out", "r")
                .finished();
        Files.move(folder.resolve("examples"), folder.resolve("gone"));
        tacit.run("resume", "r", "--samples", 16).finished();
        tacit.run("export", "r", "--format", "geojson").expect(0);
        assertThat(folder.resolve("r/report.html"))
                .content()
                .contains("Posterior mean in layer 1", "reading in another layer", ">500 m<", "value (m3/d)");
        JsonNode cells = Tacit.json(folder.resolve("r/export/field.geojson")).get("features");
        assertThat(cells).hasSize(102);
        // The north-west corner of the first active cell is 600 m along the grid and 2,000 m up it.
        double angle = Math.toRadians(15);
        assertThat(cells.get(0).at("/geometry/coordinates/0/0/0").asDouble())
                .isCloseTo(412_000 + 600 * Math.cos(angle) - 2000 * Math.sin(angle), within(1e-6));
        assertThat(cells.get(0).at("/properties/sd").asDouble()).isBetween(1e-4, 0.02);
    }
}
