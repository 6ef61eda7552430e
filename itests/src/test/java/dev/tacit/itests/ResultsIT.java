package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Reports and exports of real runs, opened by a browser and by the readers that users have. */
class ResultsIT {
    private static final Path INPUTS = Tacit.ROOT.resolve("itests/src/test/resources/results");
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final Path CHROMIUM = Path.of("/usr/bin/chromium");

    /** One sampler for each kind of draw. Each run's folder has its sampler's name. */
    private static final List<String> SAMPLERS = List.of("linear", "ismap", "laplace", "smc", "multilevel");

    private static final List<String> RUNS =
            Stream.concat(SAMPLERS.stream(), Stream.of("scalars", "wells")).toList();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    static Path folder;

    @BeforeAll
    static void runAndExport() throws IOException {
        for (String name : List.of(
                "site.toml", "heads.csv", "outline.csv", "scalars.toml", "scalars.csv", "wells.toml", "wells.csv")) {
            Files.copy(INPUTS.resolve(name), folder.resolve(name));
        }
        List<String> script = new ArrayList<>(List.of("run scalars.toml --out scalars", "run wells.toml --out wells"));
        SAMPLERS.forEach(name -> script.add("run site.toml --samples 640 --sampler " + name + " --out " + name
                + (name.equals("multilevel") ? " --set 'model.cells=[24, 20]'" : "")));
        RUNS.forEach(name -> script.add("tacit:export " + name));
        Tacit.Outcome outcome = Tacit.in(folder).run("-c", String.join("; ", script));
        assertThat(outcome.status()).as(outcome.err()).isIn(0, 3);
    }

    @Test
    void everyFigureIsDrawnOfflineOnADesktopAPhoneAndPaper() throws Exception {
        assumeTrue(Files.exists(CHROMIUM), "Chromium is not installed");
        String inspect = Files.readString(INPUTS.resolve("inspect.js"));
        try (Browser browser = new Browser(CHROMIUM, folder)) {
            for (String run : RUNS) {
                for (int width : new int[] {1280, 360, Browser.PAPER}) {
                    Browser.Visit visit = browser.visit(folder.resolve(run + "/report.html"), width, inspect);
                    assertThat(visit.requests()).isEmpty();
                    assertThat(visit.messages()).isEmpty();
                    assertThat(texts(visit, "faults"))
                            .as("%s at %d pixels", run, width)
                            .isEmpty();
                    assertContent(run, visit);
                }
            }
            // The same checks must fail on a page that deserves it.
            String faulty = "<img src='gone.png'><figure><svg role='img' aria-label='a'><path d='M x'/></svg></figure>";
            Browser.Visit visit = browser.visit(Files.writeString(folder.resolve("faulty.html"), faulty), 360, inspect);
            assertThat(visit.requests()).singleElement().asString().endsWith("gone.png");
            assertThat(visit.messages()).isNotEmpty();
            assertThat(texts(visit, "faults")).contains("a: no data", "text became markup");
        }
    }

    @Test
    void reportWritesTheSamePageAgainWithoutAwt() throws IOException {
        Path page = folder.resolve("linear/report.html");
        String first = Files.readString(page);
        Files.delete(page);
        Tacit.Outcome outcome = Tacit.in(folder)
                .env("JAVA_OPTS", "-Xlog:class+load:file=classes.log -Duser.language=de")
                .run("report", "linear");
        assertThat(outcome.expect(0).out()).contains("report.html");
        assertThat(Files.readString(page)).isEqualTo(first);
        assertThat(Files.readString(folder.resolve("classes.log")))
                .contains("dev.tacit.plot.Chart")
                .doesNotContain("java.awt.Font", "java.awt.Toolkit");
    }

    @Test
    void aFormatThatDoesNotExistOrApplyIsRefused() {
        assertThat(Tacit.in(folder)
                        .run("export", "linear", "--format", "zar")
                        .expect(2)
                        .err())
                .contains("Did you mean \"zarr\"?");
        assertThat(Tacit.in(folder)
                        .run("export", "scalars", "--format", "csv,vtk")
                        .expect(2)
                        .err())
                .contains("has no field");
    }

    @Test
    void csvGivesTheSummarysMeansAndHoldsNoFormula() {
        check("csv", "python3/dist-packages/numpy", RUNS);
    }

    @Test
    void xarrayOpensTheInferenceData() {
        assumeInstalled("python3/dist-packages/zarr");
        check("zarr", "python3/dist-packages/xarray", RUNS);
        check("labels", "python3/dist-packages/xarray", List.of("wells"));
    }

    @Test
    void arvizUsesEveryGroupAndAgreesOnLeavingOneOut() throws IOException {
        String python = System.getenv("ARVIZ_PYTHON");
        assumeTrue(python != null, "ARVIZ_PYTHON does not name a Python that has ArviZ");
        String run = "run site.toml --samples 4000 ";
        Tacit.Outcome compared = Tacit.in(folder)
                .run(
                        "-c",
                        run + "--sampler nuts --out a; " + run
                                + "--sampler linear --set observations.noise.type=student-t --out b; tacit:export a; tacit:export b; compare a b");
        assertThat(compared.out()).contains("leave-one-out");

        Tacit.Outcome outcome =
                Tacit.in(folder).launcher(Path.of(python)).run(INPUTS.resolve("check_arviz.py"), "a", "b");
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    }

    @Test
    void meshioOpensTheField() {
        check("vtk", "python3/dist-packages/meshio", List.of("linear"));
    }

    @Test
    void theChanceOfPassingTheThresholdIsThatOfANormalField() {
        check("chance", "python3/dist-packages/meshio", List.of("laplace"));
    }

    @Test
    void gdalFindsEachNodesValueAtItsPlace() {
        assumeInstalled("../bin/gdallocationinfo");
        check("asc", "python3/dist-packages/meshio", List.of("linear"));
    }

    private static void assertContent(String run, Browser.Visit visit) throws IOException {
        List<String> captions = texts(visit, "captions");
        try (Stream<Path> plots = Files.list(folder.resolve(run + "/plots"))) {
            assertThat(plots.toList()).hasSameSizeAs(captions).hasSizeGreaterThanOrEqualTo(6);
        }
        if (run.equals("scalars")) {
            assertThat(texts(visit, "headings"))
                    .containsExactly(
                            "Assumptions",
                            "Readings",
                            "What the data taught",
                            "Fit",
                            "Leaving out a reading",
                            "Parameters",
                            "Diagnostics",
                            "Cost",
                            "Record");
        } else if (run.equals("wells")) {
            assertThat(texts(visit, "panels"))
                    .containsSubsequence(
                            "north", "heads, north", "heads, south", "flows, drain", "Misfit of the ensemble");
            // The heads give a + b = 14 / 28 with an sd of 0.1 / sqrt(28), so May's is 12.5 with an sd of 0.094.
            assertThat(visit.found().path("text").asText())
                    .containsPattern(
                            "May, 2024-05-01 12:00\\s+12\\.[45]\\d* m\\s+The 90% interval is 12\\.\\d+ to 12\\.\\d+ m")
                    .containsPattern("[ab] falls as [ab] rises.*cannot tell them apart")
                    .containsSubsequence(
                            "above 12.5 m",
                            "Approximate",
                            "The model fits",
                            "The prior",
                            "value (<b>l/s)",
                            "approximate draws");
        } else {
            assertThat(texts(visit, "headings"))
                    .startsWith("Assumptions", "Forecasts", "Readings", "What the data taught", "Field", "Fit");
            assertThat(texts(visit, "panels")).contains("Chance above -7.05");
            assertThat(visit.found().path("title").asText()).isEqualTo("<script>alert(1)</script> & =SUM(A1)");
            assertThat(texts(visit, "tips")).contains("<script>", "=SUM(A1)", "007", "</title><img src=x>");
        }
    }

    private static List<String> texts(Browser.Visit visit, String key) {
        return visit.found().required(key).valueStream().map(JsonNode::asText).toList();
    }

    private static void assumeInstalled(String library) {
        assumeTrue(Files.exists(Path.of("/usr/lib").resolve(library)), library + " is not installed");
    }

    private static void check(String format, String library, List<String> runs) {
        assumeInstalled(library);
        List<Object> arguments = new ArrayList<>(List.of(INPUTS.resolve("check_export.py"), format));
        arguments.addAll(runs);
        Tacit.Outcome outcome = Tacit.in(folder).launcher(PYTHON).run(arguments.toArray());
        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
    }
}
