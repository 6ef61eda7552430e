package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.itests.Tacit.Outcome;
import dev.tacit.itests.Tacit.Running;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signals, background jobs and a second process, on real processes. */
class InterruptionIT {
    private static final String SMALL = "--set model.cells=32 --set 'optimizer.grids=[16]'";

    @TempDir
    Path folder;

    @Test
    void aRunTerminatedThenKilledThenResumedHasTheDrawsOfOneNeverStopped() {
        Tacit tacit = Tacit.in(folder);
        try (Running run = tacit.start("-c", "run $1 --samples 1e6 --out cut " + SMALL, Tacit.EXAMPLE)) {
            run.await(() -> Files.exists(folder.resolve("cut/estimate.bin")));
            // Twice at once, as timeout sends it.
            run.process().toHandle().destroy();
            run.signal("TERM");
            assertThat(run.finish().expect(1).err()).contains("resume cut");
        }
        JsonNode stopped = Tacit.summary(folder.resolve("cut"));
        assertThat(stopped.get("status").asText()).isEqualTo("stopped");

        File draws = folder.resolve("cut/draws.bin").toFile();
        long before = draws.length();
        try (Running resume = tacit.start("resume", "cut", "--threads", 1)) {
            resume.await(() -> draws.length() > before + 10_000).signal("STOP");
            assertThat(tacit.run("resume", "cut").expect(2).err()).contains("cut", "in use");
            assertThat(resume.signal("KILL").finish().status()).isEqualTo(137);
        }
        int samples = 1001
                + Integer.parseInt(tacit.run("-c", "(summary cut) samples")
                        .finished()
                        .out()
                        .strip());

        tacit.run("-c", "resume cut --samples $2; run $1 --samples $2 --out whole " + SMALL, Tacit.EXAMPLE, samples)
                .finished();
        JsonNode cut = Tacit.summary(folder.resolve("cut"));
        JsonNode whole = Tacit.summary(folder.resolve("whole"));
        assertThat(cut.get("samples").asInt()).isEqualTo(samples);
        for (String key : List.of("parameters", "log_evidence", "ess")) {
            assertThat(cut.get(key)).as(key).isEqualTo(whole.get(key));
        }
    }

    @Test
    void jobsAreListedCancelledAndAwaited() {
        String script = "s = (open $1 " + SMALL + ")\n" + """
                long = sample --samples 1e6 --out long --background
                until { ($long progress) startsWith sampling } { sleep 1 }
                sample --samples 1000 --out short --no-report &
                jobs
                cancel $long
                echo ($long state) ((await 2) samples)
                jobs
                sample --samples 20 --out last --no-report &
                """;
        Outcome outcome = Tacit.in(folder).run("-c", script, Tacit.EXAMPLE).expect(3);
        assertThat(outcome.out())
                .containsPattern("1 +running +sample --samples 1e6 --out long +sampling \\[")
                .contains("cancelled 1000\nNo jobs.\n", "NOT RELIABLE");
        assertThat(Tacit.summary(folder.resolve("long")).get("status").asText()).isEqualTo("stopped");
        assertThat(Tacit.summary(folder.resolve("last")).get("samples").asInt()).isEqualTo(20);
    }
}
