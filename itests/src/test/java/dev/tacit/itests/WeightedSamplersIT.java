package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.itests.Tacit.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The maps and multilevel against the independent implementation, within the errors that both sides state. */
class WeightedSamplersIT {
    private static final Path PAPER = Tacit.ROOT.resolve("itests/reference/paper");
    /** Of the 157 figures compared, one would pass this many standard errors by chance in about one suite in 500. */
    private static final double ERRORS = 4.5;

    @TempDir
    Path folder;

    @Test
    void theMapsMatchTheReference() throws IOException {
        String script = """
                open $1
                sample --sampler linear --samples 4000 --out linear --no-report
                sample --sampler symmetrized --samples 2000 --out symmetrized --no-report
                sample --sampler random --samples 2000 --out random --no-report
                sample --sampler linear --samples 4096 --set sampler.qmc=true --out qmc --no-report
                """;
        Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(0);
        assertMatches("linear");
        assertMatches("symmetrized");
        assertThat(assertMatches("random").at("/solves/sample").asDouble()).isBetween(2 * 2000.0, 8 * 2000.0);
        assertThat(assertMatches("qmc").get("kind").asText()).isEqualToIgnoringCase("replicated");
    }

    @Test
    void multilevelMatchesItForAFractionOfAFineSolveAnEffectiveSample() throws IOException {
        Tacit.in(folder)
                .run("run", Tacit.EXAMPLE, "--sampler", "multilevel", "--set", "sampler.ess=10000", "--out", "run")
                .expect(0);
        JsonNode summary = assertMatches("run");
        double ess = summary.get("ess").asDouble();
        assertThat(ess).isGreaterThanOrEqualTo(10_000);
        assertThat(summary.at("/solves/total").asDouble() / ess).isLessThanOrEqualTo(0.3);
        for (JsonNode parameter : summary.get("parameters")) {
            double ratio =
                    parameter.get("sd").asDouble() / parameter.get("mcse").asDouble();
            assertThat(ratio * ratio).isGreaterThan(ess * (1 - 1e-9));
        }
    }

    @Test
    void multilevelAgreesWithTheFineGridOnForecastsAndNoise() {
        String script = """
                open $1 --set model.cells=32 --set 'optimizer.grids=[8]' --set observations.estimate_noise=true \
                --set 'model.forecasts=[{name="head", x=0.2, y=0.8}]'
                sample --sampler multilevel --samples 8000 --out coarse --no-report
                sample --sampler symmetrized --samples 4000 --seed 2 --out fine --no-report
                """;
        Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(0);
        for (String quantity : List.of("/noise", "/forecasts/0")) {
            JsonNode found = Tacit.summary(folder.resolve("coarse")).at(quantity);
            JsonNode fine = Tacit.summary(folder.resolve("fine")).at(quantity);
            double error =
                    Math.hypot(found.get("mcse").asDouble(), fine.get("mcse").asDouble());
            assertThat(found.get("mean").asDouble()).isCloseTo(fine.get("mean").asDouble(), within(ERRORS * error));
            // Terms that failed to cancel would leave an error several times as large.
            assertThat(found.get("mcse").asDouble())
                    .isBetween(0.0, 2 * fine.get("mcse").asDouble());
        }
    }

    @Test
    void theLinearMapIsFlaggedOnTheRoughProblem() {
        String script = """
                run $1 --set model.cells=32 --set 'optimizer.grids=[16]' --set prior.length=0.2 --set prior.modes=100 \
                --set $2 --out run
                """;
        String readings = "observations.file=" + PAPER.resolveSibling("rough").resolve("observations.csv");
        Outcome outcome =
                Tacit.in(folder).run("-c", script, Tacit.EXAMPLE, readings).expect(3);
        JsonNode summary = Tacit.summary(folder.resolve("run"));
        assertThat(summary.get("reliable").asText()).isEqualTo("false");
        assertThat(summary.get("R").asDouble()).isGreaterThan(30);
        assertThat(outcome.out() + outcome.err()).contains("Pareto k", "\"subspace\"");
    }

    private JsonNode assertMatches(String run) throws IOException {
        JsonNode summary = Tacit.summary(folder.resolve(run));
        assertThat(summary.get("reliable").asBoolean()).as(run).isTrue();
        JsonNode facts = Tacit.json(PAPER.resolve("facts.json"));
        double error = Math.hypot(
                summary.get("log_evidence_mcse").asDouble(),
                facts.get("log_evidence_se").asDouble());
        assertThat(summary.get("log_evidence").asDouble())
                .as("log evidence by %s", run)
                .isCloseTo(facts.get("log_evidence").asDouble(), within(ERRORS * error));
        List<String> lines = Files.readAllLines(PAPER.resolve("parameters.csv"));
        List<String> columns = List.of(lines.get(0).split(","));
        for (int k = 0; k < 30; k++) {
            String[] cells = lines.get(k + 1).split(",");
            JsonNode found = summary.get("parameters").get(k);
            double mcse =
                    Math.hypot(found.get("mcse").asDouble(), Double.parseDouble(cells[columns.indexOf("mean_mcse")]));
            assertThat(found.get("mean").asDouble())
                    .as("mean of theta%d by %s", k + 1, run)
                    .isCloseTo(Double.parseDouble(cells[columns.indexOf("mean")]), within(ERRORS * mcse));
        }
        return summary;
    }
}
