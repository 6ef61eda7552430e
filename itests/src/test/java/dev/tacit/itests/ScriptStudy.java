package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * A study whose model is a shell script, which counts its runs and holds them at a limit that the test sets. So a test
 * can act at a known moment of a run, however slow the machine. With a ~ N(0, 1), the model is a + a^2 / 10.
 */
record ScriptStudy(Path folder) {
    /** {@code before} is shell text that runs ahead of the model, with the parameter in $a and this folder in $1. */
    static ScriptStudy in(Path folder, String before) throws IOException {
        Path study = Files.createDirectories(folder.resolve("study/data")).getParent();
        Files.writeString(study.resolve("data/model.awk"), "{ printf \"%.17g\\n\", $2 + $2 * $2 / 10 }\n");
        Files.writeString(study.resolve("readings.csv"), "value,sd\n0,1\n");
        Files.writeString(study.resolve("model.sh"), """
                read name a < parameters.txt
                echo >> "$1/calls"
                while read limit < "$1/limit" && [ "$limit" -lt 1000000 ] && [ "$(wc -l < "$1/calls")" -gt "$limit" ]; do sleep 0.2; done
                %s
                exec awk -f data/model.awk parameters.txt > predictions.txt
                """.formatted(before));
        Files.writeString(study.resolve("study.toml"), """
                [model]
                type = "command"
                command = ["sh", "model.sh", '%s']
                files = ["data/model.awk"]

                [prior]
                type = "independent"
                parameters = [{ name = "a", distribution = "normal", mean = 0, sd = 1 }]

                [observations]
                file = "readings.csv"

                [sampler]
                type = "linear"
                samples = 400
                seed = 1
                """.formatted(folder));
        Files.writeString(folder.resolve("calls"), "");
        ScriptStudy made = new ScriptStudy(folder);
        made.release();
        return made;
    }

    Path file() {
        return folder.resolve("study/study.toml");
    }

    /** Lets this many more runs through, and holds the rest. */
    void allow(int runs) throws IOException {
        Path draft = Files.writeString(folder.resolve("limit.new"), (calls() + runs) + "\n");
        Files.move(draft, folder.resolve("limit"), StandardCopyOption.ATOMIC_MOVE);
    }

    void release() throws IOException {
        allow(1_000_000);
    }

    boolean isHolding() throws IOException {
        return calls()
                > Long.parseLong(Files.readString(folder.resolve("limit")).strip());
    }

    private long calls() throws IOException {
        return Files.size(folder.resolve("calls"));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Each of these figures depends on every draw and weight, and is compared to the last bit. */
    static void assertSameDraws(Path run, Path expected) {
        JsonNode actual = Tacit.summary(run);
        for (String key : List.of("status", "samples", "failed", "ess", "log_evidence", "parameters")) {
            assertThat(actual.required(key))
                    .as(key)
                    .isEqualTo(Tacit.summary(expected).get(key));
        }
    }
}
