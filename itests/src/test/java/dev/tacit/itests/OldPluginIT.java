package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The plug-in in itests/plugins/release-1 is built against release 1's API, and must run in every later version.
 *
 * <p>With u and v ~ N(0, 4), u + v = 3 and u - v = 1 are read with an sd of 1. So u and v are independent, with the
 * precision 9/4 and the means 16/9 and 8/9, and each reading is N(0, 9) beforehand.
 */
class OldPluginIT {
    private static final Path JAR = Tacit.ROOT.resolve("itests/plugins/release-1/target/old.jar");
    private static final double LOG_EVIDENCE = -Math.log(2 * Math.PI * 9) - (9 + 1) / 18.0;

    @TempDir
    Path folder;

    @BeforeEach
    void deploy() throws IOException {
        Files.copy(JAR, Files.createDirectory(folder.resolve("deploy")).resolve("old.jar"));
        Files.writeString(folder.resolve("readings.csv"), "value,sd\n3,1\n1,1\n");
        Files.writeString(folder.resolve("study.toml"), """
                [model]
                type = "old-model"
                [prior]
                type = "old-prior"
                sd = 2
                [observations]
                file = "readings.csv"
                [sampler]
                type = "old-sampler"
                samples = 4000
                """);
    }

    @Test
    void itImportsTheRangesOfRelease1() throws IOException {
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Import-Package"))
                    .contains(
                            "dev.tacit.api;version=\"[1.0,1.1)\"",
                            "dev.tacit.api.inference;version=\"[1.0,1.1)\"",
                            "dev.tacit.api.model;version=\"[1.0,2)\"");
        }
    }

    @Test
    void itsModelPriorAndSamplerGiveThePosteriorAndResume() {
        Tacit tacit = Tacit.briefly(folder);
        String run = "run study.toml --set sampler.width=1.2 --out ";
        assertThat(tacit.run("-c", "check study.toml; " + run + "whole; " + run + "parts --samples 1500")
                        .expect(0)
                        .err())
                .contains("old-sampler: the model has an adjoint");
        tacit.run("resume", "parts", "--samples", 4000).expect(0);

        JsonNode whole = Tacit.summary(folder.resolve("whole"));
        assertPosterior(whole, 1);
        assertThat(whole.get("parameters").findValuesAsText("name")).containsExactly("u", "v");
        assertThat(whole.get("log_evidence").asDouble()).isCloseTo(LOG_EVIDENCE, within(0.03));
        ScriptStudy.assertSameDraws(folder.resolve("parts"), folder.resolve("whole"));
    }

    @Test
    void itTakesAFieldAndWorksWithTodaysSamplers() {
        String run = "run study.toml --out ";
        Tacit.Outcome outcome = Tacit.briefly(folder)
                .run(
                        "-c",
                        run + "field --set model.field=true; " + run + "auto --sampler auto; " + run
                                + "wrapped --sampler old-wrapper")
                .finished();

        assertPosterior(Tacit.summary(folder.resolve("field")), 2);
        assertThat(folder.resolve("field/plots/field.svg")).isNotEmptyFile();
        assertPosterior(Tacit.summary(folder.resolve("auto")), 1);
        assertPosterior(Tacit.summary(folder.resolve("wrapped")), 1);
        assertThat(outcome.err()).contains("old-wrapper: the target is in use");
    }

    /** A field's parameters are in units of the prior's sd. The bound is about five Monte Carlo errors. */
    private static void assertPosterior(JsonNode summary, double unit) {
        assertThat(unit * summary.at("/parameters/0/mean").asDouble()).isCloseTo(16.0 / 9, within(0.06));
        assertThat(unit * summary.at("/parameters/1/mean").asDouble()).isCloseTo(8.0 / 9, within(0.06));
        assertThat(unit * summary.at("/parameters/0/sd").asDouble()).isCloseTo(2.0 / 3, within(0.06));
    }
}
