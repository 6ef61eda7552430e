package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models that are plug-ins, programs and servers, as they work and as they fail. */
class OutsideModelsIT {
    private static final Path THEIS = Tacit.ROOT.resolve("examples/theis");
    private static final int SAMPLES = 500;

    @TempDir
    Path folder;

    private Tacit tacit() {
        return Tacit.briefly(folder);
    }

    private JsonNode theis(String name, String setting) {
        tacit().run("run", THEIS.resolve(name + ".toml"), "--out", name, "--samples", SAMPLES, "--set", setting)
                .expect(0);
        return Tacit.summary(folder.resolve(name));
    }

    @Test
    void theisGivesOnePosteriorAsABundleAsACommandAndOverUmBridge() throws IOException {
        Files.copy(
                THEIS.resolve("target/theis.jar"),
                Files.createDirectory(folder.resolve("deploy")).resolve("theis.jar"));
        JsonNode bundle = theis("study", "sampler.seed=1");
        JsonNode command = theis("command", "sampler.seed=1");
        try (Tacit.Running server = tacit().start("serve", THEIS.resolve("study.toml"), "--port", 0)) {
            String url = server.awaitText("Serving").out().replaceAll("(?s).* at (\\S+).*", "$1");
            assertThat(url).startsWith("http://127.0.0.1:");
            theis("umbridge", "model.url=" + url);
        }
        ScriptStudy.assertSameDraws(folder.resolve("umbridge"), folder.resolve("study"));

        JsonNode exact = Tacit.json(Tacit.ROOT.resolve("itests/reference/theis/posterior.json"));
        for (int k = 0; k < 2; k++) {
            String at = "/parameters/" + k;
            double sd = exact.at(at + "/sd").asDouble();
            // Four standard errors: the sd of a mean is sd / sqrt(n), and that of an sd is sd / sqrt(2 n).
            assertThat(bundle.at(at + "/mean").asDouble())
                    .isCloseTo(exact.at(at + "/mean").asDouble(), within(4 * sd / Math.sqrt(SAMPLES)));
            assertThat(bundle.at(at + "/sd").asDouble()).isCloseTo(sd, within(4 * sd / Math.sqrt(2 * SAMPLES)));
            for (String key : List.of("/map", "/mean", "/sd")) {
                // awk and Java round their logarithms differently.
                assertThat(command.at(at + key).asDouble())
                        .isCloseTo(bundle.at(at + key).asDouble(), withinPercentage(1e-5));
            }
        }
        double error = Math.sqrt((bundle.get("R").asDouble() - 1) / SAMPLES);
        assertThat(bundle.get("log_evidence").asDouble())
                .isCloseTo(exact.get("log_evidence").asDouble(), within(4 * error));
    }

    /** The starter's posterior, by quadrature on a grid of amount and ln rate. */
    @Test
    void theTutorialFindsTheStartersPosterior() throws IOException {
        assertThat(ManualPage.named("outside-models").followIn(folder).err()).doesNotContainIgnoringCase("warning");
        List<double[]> readings = Files.readAllLines(folder.resolve("mine/observations.csv")).stream()
                .skip(1)
                .map(row -> Stream.of(row.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double[] moments = new double[3];
        for (double amount = 7; amount < 13; amount += 0.02) {
            for (double score = 0; score < 1; score += 0.002) {
                double squares = Math.pow((amount - 8) / 5, 2) + score * score;
                for (double[] row : readings) {
                    squares += Math.pow((row[1] - amount * Math.exp(-0.2 * Math.exp(score) * row[0])) / row[2], 2);
                }
                for (int power = 0; power < 3; power++) {
                    moments[power] += Math.exp(-squares / 2) * Math.pow(amount, power);
                }
            }
        }
        double mean = moments[1] / moments[0];
        double sd = Math.sqrt(moments[2] / moments[0] - mean * mean);
        JsonNode found = Tacit.summary(folder.resolve("fit")).at("/parameters/0");
        // Four standard errors of 400 effective draws.
        assertThat(found.get("mean").asDouble()).isCloseTo(mean, within(4 * sd / Math.sqrt(400)));
        assertThat(found.get("sd").asDouble()).isCloseTo(sd, within(4 * sd / Math.sqrt(800)));
    }

    /** The prior's sd near the reading is 3.39e-10 and the reading's is 1e-10, which together give 9.6e-11. */
    @Test
    void aTinyParameterIsPrintedWithItsDigitsUnderASmallBudget() throws IOException {
        Files.writeString(folder.resolve("model.awk"), "NR == 1 { print $2 > \"predictions.txt\" }\n");
        Files.writeString(folder.resolve("readings.csv"), "name,value,sd\nq,1.7e-9,1e-10\n");
        Path study = Files.writeString(folder.resolve("study.toml"), """
                [model]
                type = "command"
                command = ["awk", "-f", "model.awk", "parameters.txt"]
                [prior]
                type = "independent"
                parameters = [{ name = "recharge", distribution = "log-normal", median = 1.6e-9, log_sd = 0.2 }]
                [observations]
                file = "readings.csv"
                [optimizer]
                starts = 1
                [sampler]
                max_solves = 60
                """);
        assertThat(tacit().run("run", study, "--threads", 1).out())
                .containsPattern("recharge( +[1-9][.][0-9]+e-[0-9]+){4} +1[.]69[0-9]*e-9 +9[.][56][0-9]e-11");
    }

    @Test
    void pointsThatFailAreLeftOutCountedAndShown() throws IOException {
        ScriptStudy study = ScriptStudy.in(folder, """
                case $a in
                  *E*) ;;
                  1.*) if [ "$(wc -l < "$1/calls")" -gt 300 ] && mkdir "$1/hung" 2>/dev/null; then echo waiting for a licence >&2; sleep 600; fi
                       echo the solver diverged >&2; exit 3 ;;
                  [2-9].*|-[2-9].*|-1.[3-9]*) echo NaN > predictions.txt; exit ;;
                  -1.*) { echo 1; echo 2; } > predictions.txt; exit ;;
                esac""");
        Tacit.Outcome outcome = tacit().run("run", study.file(), "--out", "r", "--set", "model.timeout=4");
        assertThat(outcome.status()).as(outcome.err()).isIn(0, 3);
        assertThat(outcome.out() + outcome.err())
                .contains(
                        "status 3: the solver diverged",
                        "timeout of 4 s: waiting for a licence",
                        "NaN",
                        "wrote 2 values")
                .containsPattern("posterior leaves");
        JsonNode summary = Tacit.summary(folder.resolve("r"));
        assertThat(summary.get("status").asText()).isEqualTo("complete");
        assertThat(summary.get("samples").asInt()).isEqualTo(400);
        // Draws come from N(0, 1/2), of which erfc(1) = 15.7% lie outside -1 < a < 1.
        assertThat(summary.get("failed").asDouble())
                .isCloseTo(400 * 0.1573, within(4 * Math.sqrt(400 * 0.1573 * 0.8427)));
        // Quadrature of the posterior over -1 < a < 1. Over all a, its sd would be 0.718.
        assertThat(summary.at("/parameters/0/sd").asDouble())
                .isCloseTo(0.5035, within(4 * 0.5035 / Math.sqrt(2 * 330)));
    }

    @Test
    void aKilledRunLeavesNoProcessAndResumesFromItsOwnCopies() throws Exception {
        ScriptStudy study = ScriptStudy.in(folder, """
                if [ "$(wc -l < "$1/calls")" -gt 100 ] && mkdir "$1/once" 2>/dev/null; then
                  (sleep 600 & echo $! >> "$1/ids"; setsid sleep 600 & echo $! >> "$1/ids")
                  echo $$ >> "$1/ids"; touch "$1/ready"; sleep 600
                fi""");
        try (Tacit.Running run = tacit().start("run", study.file(), "--out", "killed")) {
            run.await(() -> Files.exists(folder.resolve("ready")))
                    .signal("KILL")
                    .finish();
        }
        List<String> ids = Files.readAllLines(folder.resolve("ids"));
        for (int i = 0; i < 200 && ids.stream().anyMatch(OutsideModelsIT::isAlive); i++) {
            Thread.sleep(50);
        }
        assertThat(ids).hasSize(3).noneMatch(OutsideModelsIT::isAlive);

        tacit().run("run", study.file(), "--out", "whole").expect(0);
        Files.move(folder.resolve("study"), folder.resolve("elsewhere"));
        tacit().run("resume", "killed").expect(0);
        ScriptStudy.assertSameDraws(folder.resolve("killed"), folder.resolve("whole"));
    }

    /** A zombie has no command. */
    private static boolean isAlive(String id) {
        return ProcessHandle.of(Long.parseLong(id))
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    @Test
    void aLostServerStopsTheRunWithItsDrawsAndFailsNoPoint() throws IOException {
        ScriptStudy study = ScriptStudy.in(folder, "");
        int port = ScriptStudy.freePort();
        String model = "type = \"umbridge\"\nreconnect = 1\nurl = \"http://127.0.0.1:" + port + "\"\n\n[prior]";
        Path client = study.file().resolveSibling("client.toml");
        Files.writeString(client, Files.readString(study.file()).replaceFirst("(?s)type = .*\\[prior]", model));
        tacit().run("run", study.file(), "--out", "whole").expect(0);

        study.allow(200);
        try (Tacit.Running server =
                        tacit().start("serve", study.file(), "--port", port).awaitText("Serving");
                Tacit.Running run = tacit().start("run", client, "--out", "lost")) {
            run.await(study::isHolding);
            server.signal("TERM");
            assertThat(run.finish().expect(1).err()).contains("no connection for 1 s", "resume");
        }
        JsonNode stopped = Tacit.summary(folder.resolve("lost"));
        assertThat(stopped.get("samples").asInt()).isBetween(1, 200);
        assertThat(stopped.get("failed").asInt()).isZero();

        study.release();
        try (Tacit.Running server = tacit().start("serve", study.file(), "--port", port)) {
            server.awaitText("Serving");
            tacit().run("resume", "lost").expect(0);
        }
        ScriptStudy.assertSameDraws(folder.resolve("lost"), folder.resolve("whole"));
    }
}
