package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program with a folder of inputs, a fixed parameter, correlated ones, and a labelled table for its output. */
class ProgramFilesIT {
    @TempDir
    Path folder;

    @Test
    void aMovedRunResumesToTheExactPosterior() throws IOException {
        Path study = Files.createDirectories(folder.resolve("study/in/out"))
                .getParent()
                .getParent();
        Files.writeString(study.resolve("in/model.awk"), """
                { p[$1] = $2 }
                END { printf "name,time,HEAD\\nW2,2,%.17g\\nW1,1,%.17g\\n", p["f"], p["a"] + p["f"] > "in/out/p" }
                """);
        Files.writeString(
                study.resolve("go.sh"), "awk -f in/model.awk parameters.txt && cp in/out/p predictions.txt\n");
        Files.writeString(study.resolve("readings.csv"), "name,value,sd\nw1,7,1\nw2,5,1\n");
        Files.writeString(
                study.resolve("p.csv"), "name,distribution,mean,sd,value\nf,fixed,,,5\na,normal,0,1,\nb,normal,0,2,\n");
        Files.writeString(study.resolve("study.toml"), """
                model = { type = "command", command = ["sh", "go.sh"], files = ["in", "*.sh"], column = "head" }
                prior = { type = "joint", file = "p.csv", correlations = [{ between = ["a", "b"], value = 0.8 }] }
                observations = { file = "readings.csv" }
                sampler = { type = "linear", samples = 200 }
                """);
        Tacit tacit = Tacit.in(folder);
        tacit.run("run", "study/study.toml", "--out", "first").expect(0);
        Path run = Files.move(folder.resolve("first"), folder.resolve("moved"));
        Files.move(study, folder.resolve("gone"));
        tacit.run("resume", "moved", "--samples", "400").expect(0);

        // One reading of a, 2 +- 1, gives a = 1 with variance 1/2. Then b = 1.6 a + N(0, 1.44).
        JsonNode parameters = Tacit.summary(run).required("parameters");
        assertThat(parameters).hasSize(2);
        JsonNode b = parameters.get(1);
        double sd = Math.sqrt(1.6 * 1.6 / 2 + 1.44);
        assertThat(b.required("map").asDouble()).isCloseTo(1.6, within(1e-4));
        assertThat(b.required("laplace_sd").asDouble()).isCloseTo(sd, within(1e-4));
        assertThat(b.required("mean").asDouble()).isCloseTo(1.6, within(4 * sd / Math.sqrt(400)));
    }
}
