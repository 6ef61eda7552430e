package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The worth command on a field, a program, a PEST case and a folder of format 1. */
class WorthIT {
    private static final Path INPUTS = Tacit.ROOT.resolve("itests/src/test/resources/results");
    private static final Path CHROMIUM = Path.of("/usr/bin/chromium");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    @BeforeAll
    static void runAndWeigh() throws IOException {
        for (String name : List.of("site.toml", "heads.csv", "outline.csv")) {
            Files.copy(INPUTS.resolve(name), folder.resolve(name));
        }
        Files.writeString(folder.resolve("plan.csv"), "name,x,y,sd\n<img src=x>,500900,4200200,0.05\n");
        Files.writeString(folder.resolve("rows.csv"), "name,value,sd\nnew,,0.1\nold,0.3,1\n");
        Files.writeString(folder.resolve("program.toml"), """
                model.type = "command"
                model.command = ["awk", '{ printf "%.17g\\n%.17g\\n%.17g\\n", $2, 2 * $2, 3 * $2 > "predictions.txt" }', "parameters.txt"]
                model.forecasts = [{ name = "triple" }]
                prior.type = "independent"
                prior.parameters = [{ name = "a", distribution = "normal", mean = 0, sd = 1 }]
                observations.file = "rows.csv"
                sampler = { type = "linear", samples = 100, seed = 1 }
                """);
        Path old = Tacit.ROOT.resolve("itests/stored/format-1/linear");
        try (var files = Files.walk(old)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("old").resolve(old.relativize(file)));
            }
        }
        Tacit.briefly(folder)
                .run(
                        "-c",
                        String.join(
                                "; ",
                                "run site.toml --out site --samples 1000 --set observations.estimate_noise=false",
                                "worth site --planned plan.csv",
                                "run program.toml --out program",
                                "worth program",
                                "run '" + Tacit.ROOT.resolve("examples/pest/strip.pst")
                                        + "' --sampler linear --samples 30 --set optimizer.starts=1 --out case",
                                "worth case --solves 30",
                                "worth old"))
                .finished();
    }

    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    private static double ratio(String[] row) {
        return Double.parseDouble(row[3]) / Double.parseDouble(row[2]);
    }

    /** The two come from different estimators, each good to about 1 / sqrt(1,000). */
    @Test
    void theMapAgreesWithAPlannedReadingAtTheSamePlace() throws IOException {
        String[] planned = rows("site/worth.csv").get(1);
        assertThat(rows("site/worth-map.csv"))
                .filteredOn(row -> row[1].equals(planned[1])
                        && Math.hypot(Double.parseDouble(row[2]) - 500_900, Double.parseDouble(row[3]) - 4_200_200) < 1)
                .singleElement()
                .satisfies(row -> assertThat(Double.parseDouble(row[4]))
                        .isPositive()
                        .isCloseTo(1 - ratio(planned), within(0.03)));
    }

    /** The precision is 1 + 4 now, 1 without the old reading, and 105 with the new one. 100 draws give an error of 10%. */
    @Test
    void aProgramPredictsThePlannedRowsInTheirPlaces() throws IOException {
        List<String[]> rows = rows("program/worth.csv");
        assertThat(rows).extracting(row -> row[0]).containsExactly("new", "old");
        assertThat(ratio(rows.get(0)) / Math.sqrt(5.0 / 105)).isCloseTo(1, within(0.3));
        assertThat(ratio(rows.get(1))).isCloseTo(Math.sqrt(5), within(1e-6));
    }

    @Test
    void aPestObservationOfWeightZeroIsPlannedAndAnOldFolderIsWeighed() throws IOException {
        assertThat(rows("case/worth.csv")).hasSize(6).first().satisfies(row -> {
            assertThat(row).startsWith("farm", "farm");
            assertThat(ratio(row)).isBetween(0.0, 1.0);
        });
        assertThat(rows("old/worth.csv")).isNotEmpty().allMatch(row -> ratio(row) > 0);
    }

    @Test
    void theReportShowsItOnAPhone() throws Exception {
        assumeTrue(Files.exists(CHROMIUM), "Chromium is not installed");
        try (Browser browser = new Browser(CHROMIUM, folder)) {
            Browser.Visit visit = browser.visit(
                    folder.resolve("site/report.html"), 360, Files.readString(INPUTS.resolve("inspect.js")));
            assertThat(visit.requests()).isEmpty();
            assertThat(visit.found().path("faults")).isEmpty();
            assertThat(visit.found().path("text").asText())
                    .contains("What to measure next", "<img src=x>", "worth-2.svg");
        }
    }
}
