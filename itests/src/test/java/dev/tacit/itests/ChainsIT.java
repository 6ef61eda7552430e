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

/** Chains, smc and auto against the independent implementation. */
class ChainsIT {
    /** Of the 91 figures compared, one would pass this many standard errors by chance in about one suite in 300. */
    private static final double ERRORS = 4.5;

    @TempDir
    Path folder;

    @Test
    void chainsAndParticlesMatchThePaperProblemWithinTheirStatedErrors() throws IOException {
        String script = """
                open $1
                sample --sampler ismap --samples 4000 --out ismap --no-report
                sample --sampler stochastic-newton-map --samples 4000 --out newton --no-report
                sample --sampler smc --samples 512 --set sampler.particles=16 --out smc --no-report
                """;
        Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(0);
        double[] means = reference("paper", "mean");
        double[] errors = reference("paper", "mean_mcse");
        for (String run : List.of("ismap", "newton", "smc")) {
            JsonNode parameters = summary(run).get("parameters");
            for (int k = 0; k < means.length; k++) {
                double error = Math.hypot(parameters.get(k).get("mcse").asDouble(), errors[k]);
                assertThat(parameters.get(k).get("mean").asDouble())
                        .as("mean of theta%d by %s", k + 1, run)
                        .isCloseTo(means[k], within(ERRORS * error));
            }
        }
        assertEvidence("smc", "paper");
    }

    @Test
    void autoCostsLittleMoreThanLinearWhereThatIsSound() {
        String script = """
                open $1 --set sampler.ess=1000
                sample --sampler linear --out linear --no-report
                sample --sampler auto --out auto --no-report
                """;
        Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(0);
        assertThat(summary("auto").at("/chosen/sampler").asText()).isEqualTo("linear");
        assertThat(cost("auto")).isLessThan(1.3 * cost("linear"));
    }

    @Test
    void nutsAndAutoGetTheRoughProblemRightForLessThanPlainHamiltonianMonteCarlo() throws IOException {
        String script = """
                open $1 --set model.cells=32 --set 'optimizer.grids=[16]' --set prior.length=0.2 --set prior.modes=100 \
                --set $2 --set sampler.ess=1000
                sample --sampler nuts --out nuts --no-report
                sample --sampler auto --out auto --no-report
                """;
        Outcome outcome = Tacit.in(folder)
                .run("-c", script, Tacit.EXAMPLE, readings("rough"))
                .expect(0);
        assertThat(outcome.err()).contains("auto chose subspace", "not sound");
        assertThat(cost("auto")).isLessThan(cost("nuts"));
        assertThat(cost("nuts")).isLessThan(83);
        assertMatches("nuts", "rough");
        assertMatches("auto", "rough");
    }

    @Test
    void autoGetsPreciseReadingsRightWithTheirEvidence() throws IOException {
        String script = """
                open $1 --set model.cells=32 --set 'optimizer.grids=[16]' --set prior.length=0.12 --set prior.sd=1.5 \
                --set prior.modes=250 --set $2
                sample --sampler auto --set sampler.ess=1000 --out run --no-report
                """;
        Tacit.in(folder).run("-c", script, Tacit.EXAMPLE, readings("tight")).expect(0);
        assertThat(summary("run").at("/chosen/sampler").asText()).isEqualTo("subspace");
        assertThat(summary("run").at("/solves/total").asDouble()).isLessThan(150 * 1000);
        assertMatches("run", "tight");
        assertEvidence("run", "tight");
    }

    private static String readings(String problem) {
        return "observations.file=" + Tacit.ROOT.resolve("itests/reference/" + problem + "/observations.csv");
    }

    private void assertMatches(String run, String problem) throws IOException {
        assertThat(summary(run).get("ess").asDouble()).isGreaterThanOrEqualTo(1000);
        double[] means = reference(problem, "mean");
        double[] sds = reference(problem, "sd");
        JsonNode parameters = summary(run).get("parameters");
        for (int k = 0; k < means.length; k++) {
            assertThat(parameters.get(k).get("mean").asDouble()).isCloseTo(means[k], within(0.15 * sds[k]));
            assertThat(parameters.get(k).get("sd").asDouble()).isCloseTo(sds[k], within(0.15 * sds[k]));
        }
    }

    private void assertEvidence(String run, String problem) {
        JsonNode facts = Tacit.json(Tacit.ROOT.resolve("itests/reference/" + problem + "/facts.json"));
        double error = Math.hypot(
                summary(run).get("log_evidence_mcse").asDouble(),
                facts.get("log_evidence_se").asDouble());
        assertThat(summary(run).get("log_evidence").asDouble())
                .isCloseTo(facts.get("log_evidence").asDouble(), within(ERRORS * error));
    }

    @Test
    void chainsThatHaveNotMixedEndWithStatusThree() {
        String script = """
                open $1 --set model.cells=16 --set 'optimizer.grids=[]'
                sample --sampler metropolis --samples 3200 --out run --no-report
                """;
        Outcome outcome = Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(3);
        assertThat(outcome.out() + outcome.err()).contains("have not mixed");
        assertThat(summary("run").at("/diagnostics/acceptance").asDouble()).isBetween(0.25, 0.35);
    }

    private JsonNode summary(String run) {
        return Tacit.summary(folder.resolve(run));
    }

    private double cost(String run) {
        return summary(run).at("/solves/total").asDouble()
                / summary(run).get("ess").asDouble();
    }

    private static double[] reference(String problem, String column) throws IOException {
        List<String> lines = Files.readAllLines(Tacit.ROOT.resolve("itests/reference/" + problem + "/parameters.csv"));
        int index = List.of(lines.get(0).split(",")).indexOf(column);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }
}
