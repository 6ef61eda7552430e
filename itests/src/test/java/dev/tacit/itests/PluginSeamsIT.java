package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The noise model and the samplers in itests/plugins, each built on its own against the SDK.
 *
 * <p>The study is that of {@link OldPluginIT}: a = u + v and b = u - v are independent and N(0, 8) beforehand, and are
 * read as 3 and 1. So u = (a + b) / 2, and the posterior is a product of two factors.
 */
class PluginSeamsIT {
    private static final Exact NORMAL = new Exact(16.0 / 9, 2.0 / 3, -Math.log(2 * Math.PI * 9) - (9 + 1) / 18.0);
    private static final String RUN = "run study.toml --out ";
    private static final double ERRORS = 5;

    @TempDir
    Path folder;

    /** One quantity's posterior mean and sd, and the log evidence. */
    private record Exact(double mean, double sd, double logEvidence) {}

    @BeforeEach
    void writeTheStudy() throws IOException {
        deploy("release-1", "old.jar");
        Files.writeString(folder.resolve("readings.csv"), "value,sd\n3,1\n1,1\n");
        Files.writeString(folder.resolve("study.toml"), """
                [model]
                type = "old-model"
                [prior]
                type = "old-prior"
                sd = 2
                [sampler]
                samples = 8000
                [observations]
                file = "readings.csv"
                """);
    }

    /** One reading lies far out, where the tails matter: u has the mean 3.68, and 13/3 with normal errors. */
    @Test
    void aNoiseModelGivesThePosteriorOfQuadrature() throws IOException {
        deploy("logistic", "logistic.jar");
        Files.writeString(folder.resolve("readings.csv"), "value,sd\n12,1\n1,1\n");
        Path study = folder.resolve("study.toml");
        Files.writeString(study, Files.readString(study) + "noise = { type = \"logistic\", inflation = 2 }\n");
        Tacit.briefly(folder)
                .run("-c", RUN + "auto; " + RUN + "random --sampler random; " + RUN + "nuts --sampler nuts")
                .expect(0);

        Exact a = underLogisticErrors(12, 2);
        Exact b = underLogisticErrors(1, 2);
        Exact u =
                new Exact((a.mean() + b.mean()) / 2, Math.hypot(a.sd(), b.sd()) / 2, a.logEvidence() + b.logEvidence());
        assertWeighted(summary("random"), u);
        assertMoments(summary("auto"), u);
        assertMoments(summary("nuts"), u);
    }

    @Test
    void autoPicksANewSamplerButKeepsTheChoiceOfAnEarlierRun() throws IOException {
        Tacit tacit = Tacit.briefly(folder);
        tacit.run("-c", RUN + "earlier --samples 500").expect(0);
        deploy("samplers", "samplers.jar");
        tacit.run("-c", "resume earlier --samples 1000; " + RUN + "picked --samples 4000; resume picked --samples 8000")
                .expect(0);

        assertThat(summary("earlier").at("/chosen/sampler").asText()).isEqualTo("learned");
        assertWeighted(summary("earlier"), NORMAL);
        JsonNode picked = summary("picked");
        assertThat(picked.at("/chosen/sampler").asText()).isEqualTo("from-prior");
        assertThat(picked.at("/chosen/reason").asText()).contains("covers the whole of a small prior");
        assertOnlySampled(picked, 8000);
        assertWeighted(picked, NORMAL);
    }

    @Test
    void aFiniteEnsembleNeedsNoSearchAndEndsComplete() throws IOException {
        deploy("samplers", "samplers.jar");
        String run = "run study.toml --sampler rejection --set sampler.tries=6000 --out ";
        Tacit.briefly(folder)
                .run(
                        "-c",
                        run
                                + "whole; summary whole; report whole; export whole; export whole --format csv; resume whole; "
                                + run + "parts --samples 100; resume parts --samples 8000")
                .expect(0);

        JsonNode whole = summary("whole");
        assertThat(whole.required("status").asText()).isEqualTo("complete");
        assertThat(whole.required("kind").asText()).isEqualToIgnoringCase("approximate");
        assertThat(whole.required("reliable").isNull()).isTrue();
        assertOnlySampled(whole, 6000);
        assertMoments(whole, NORMAL);
        assertThat(folder.resolve("whole/report.html")).isNotEmptyFile();
        assertThat(Files.readAllLines(folder.resolve("whole/export/draws.csv")))
                .hasSize(1 + whole.required("samples").asInt());
        ScriptStudy.assertSameDraws(folder.resolve("parts"), folder.resolve("whole"));
    }

    private void deploy(String plugin, String jar) throws IOException {
        Files.copy(
                Tacit.ROOT.resolve("itests/plugins/" + plugin + "/target/" + jar),
                Files.createDirectories(folder.resolve("deploy")).resolve(jar));
    }

    private JsonNode summary(String run) {
        return Tacit.summary(folder.resolve(run));
    }

    /** One factor, by the trapezoid rule. The density of an error is the slope of the logistic function. */
    private static Exact underLogisticErrors(double reading, double sd) {
        double scale = sd * Math.sqrt(3) / Math.PI;
        double step = 0.01;
        double[] moments = new double[3];
        for (int i = -3000; i <= 3000; i++) {
            double x = i * step;
            double below = 1 / (1 + Math.exp((x - reading) / scale));
            double mass = step * below * (1 - below) / scale * Math.exp(-x * x / 16) / Math.sqrt(16 * Math.PI);
            for (int k = 0; k < moments.length; k++) {
                moments[k] += mass * Math.pow(x, k);
            }
        }
        double mean = moments[1] / moments[0];
        return new Exact(mean, Math.sqrt(moments[2] / moments[0] - mean * mean), Math.log(moments[0]));
    }

    private static void assertOnlySampled(JsonNode summary, int solves) {
        assertThat(summary.at("/solves/total").asDouble()).isEqualTo(solves);
    }

    /** An sd's error is the mean's over sqrt(2) for independent normal draws. The rest allows for tails and for chains. */
    private static void assertMoments(JsonNode summary, Exact u) {
        double error = summary.requiredAt("/parameters/0/mcse").asDouble();
        assertThat(error).isLessThan(0.07 * u.sd());
        assertThat(summary.at("/parameters/0/mean").asDouble()).isCloseTo(u.mean(), within(ERRORS * error));
        assertThat(summary.at("/parameters/0/sd").asDouble()).isCloseTo(u.sd(), within(ERRORS * error));
    }

    private static void assertWeighted(JsonNode summary, Exact u) {
        assertMoments(summary, u);
        double error = summary.required("log_evidence_mcse").asDouble();
        assertThat(error).isLessThan(0.05);
        assertThat(summary.required("log_evidence").asDouble())
                .isCloseTo(u.logEvidence(), within(ERRORS * error + 1e-6));
    }
}
