package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.itests.Tacit.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, against the independent implementation's answers in reference/paper. */
class ExampleIT {
    private static final Path REFERENCE = Tacit.ROOT.resolve("itests/reference/paper");

    @TempDir
    Path folder;

    @Test
    void matchesTheReferenceInA256MegabyteHeap() throws IOException {
        Outcome outcome = Tacit.in(folder)
                .env("JAVA_OPTS", "-Xmx256m")
                .run("run", Tacit.EXAMPLE)
                .expect(0);
        assertThat(outcome.out())
                .containsPattern("(?m)^theta1 +1\\.25\\d+ +0\\.02")
                .containsPattern("Verdict +reliable");
        assertThat(outcome.err()).doesNotContainIgnoringCase("warning").doesNotContain("\r", "\u001b");

        JsonNode summary = Tacit.summary(folder.resolve("runs/darcy-1"));
        assertThat(summary.get("status").asText()).isEqualTo("complete");
        assertThat(summary.get("samples").asInt()).isEqualTo(10_000);
        assertThat(summary.at("/solves/optimize").asDouble()).isBetween(1.0, 17.0);
        assertThat(summary.get("log_evidence").asDouble())
                .isCloseTo(
                        Tacit.json(REFERENCE.resolve("facts.json"))
                                .get("log_evidence")
                                .asDouble(),
                        within(0.05));
        List<String> lines = Files.readAllLines(REFERENCE.resolve("parameters.csv"));
        List<String> columns = List.of(lines.get(0).split(","));
        assertThat(summary.get("parameters")).hasSize(30);
        for (int k = 0; k < 30; k++) {
            String[] cells = lines.get(k + 1).split(",");
            ToDoubleFunction<String> expected = column -> Double.parseDouble(cells[columns.indexOf(column)]);
            JsonNode found = summary.get("parameters").get(k);
            double sd = expected.applyAsDouble("sd");
            Map.of("map", 0.02, "laplace_sd", 0.01, "mean", 0.1, "sd", 0.1)
                    .forEach((key, share) -> assertThat(found.get(key).asDouble())
                            .as("%s of %s", key, found.get("name"))
                            .isCloseTo(expected.applyAsDouble(key), within(share * sd)));
        }
    }

    @Test
    void oneSeedGivesOneResultOnAnyThreadsSolverAndLocale() {
        Outcome one = small("one", "", 1, 7);
        Outcome scalar = small("scalar", "-Dtacit.vector=false -Duser.language=de -Duser.country=DE", 3, 7);
        small("other", "", 2, 8);
        assertThat(one.err()).contains("SIMD with");
        assertThat(scalar.err()).contains("Solver: direct, scalar");
        assertThat(parameters("scalar")).isEqualTo(parameters("one")).isNotEqualTo(parameters("other"));
        assertThat(scalar.out().lines().limit(35).toList())
                .isEqualTo(one.out().lines().limit(35).toList());
    }

    @Test
    void theStagesReturnValuesThatScriptsRead() {
        String script = """
                s = (open $1 --set model.cells=16 --set optimizer.grids=[8, 16])
                m = (optimize)
                r = (sample $s --samples 1000 --out staged --no-report)
                echo ($m objective) ($r mean theta2) ((summary $r) samples) $r
                sample --samples 20 --no-report
                """;
        Outcome outcome = Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(3);
        JsonNode summary = Tacit.summary(folder.resolve("staged"));
        assertThat(outcome.out())
                .startsWith(summary.get("objective_at_map").asDouble() + " "
                        + summary.at("/parameters/1/mean").asDouble() + " 1000 staged\n")
                .contains("NOT RELIABLE");
    }

    @Test
    void aStarterStudyIsCheckedSimulatedRunAndCompared() {
        String script = """
                init site; check site/study.toml; simulate site/study.toml --out made
                run made/study.toml --samples 1000 --out first
                compare site/study.toml --samplers linear,laplace --budget 500 --seeds 2
                init site
                """;
        Outcome outcome = Tacit.in(folder).run("-c", script).expect(2);
        assertThat(outcome.out())
                .contains("passed", "head at the farm", "% above")
                .doesNotContain("FAILED")
                .containsPattern("(?m)^linear .* \\d of 2$");
        assertThat(outcome.err()).endsWith("exists, and is left as it is. Name a new folder: init DIR\n");
    }

    private Outcome small(String name, String javaOptions, int threads, int seed) {
        return Tacit.in(folder)
                .env("JAVA_OPTS", javaOptions)
                .run(
                        "run",
                        Tacit.EXAMPLE,
                        "--set",
                        "model.cells=32",
                        "--set",
                        "optimizer.grids=[16]",
                        "--samples",
                        1003,
                        "--seed",
                        seed,
                        "--threads",
                        threads,
                        "--out",
                        name)
                .finished();
    }

    private JsonNode parameters(String run) {
        return Tacit.summary(folder.resolve(run)).get("parameters");
    }
}
