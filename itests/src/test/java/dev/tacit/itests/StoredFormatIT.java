package dev.tacit.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later version must open the folders in itests/stored. They are never written again. */
class StoredFormatIT {
    private static final Path STORED = Tacit.ROOT.resolve("itests/stored/format-1");

    @TempDir
    Path folder;

    @Test
    void format1OpensWholeAndGoesOn() throws IOException {
        Path run = copy();
        Tacit tacit = Tacit.briefly(folder);
        assertThat(tacit.run("-c", "summary run; report run; export run")
                        .expect(0)
                        .out())
                .contains("A stored run of format 1", "1.444", "6.2% above 35", "0.906 times the stated sd");
        assertThat(run.resolve("plots/field.svg")).exists();
        List<String> before = Files.readAllLines(run.resolve("export/draws.csv"));
        assertThat(before).hasSize(401);

        // Without its result, the summary has to come from the stored draws.
        Files.delete(run.resolve("result.bin"));
        tacit.run("resume", run).expect(0);
        JsonNode then = Tacit.summary(STORED);
        for (String figure :
                List.of("/ess", "/log_evidence", "/parameters/3/mean", "/forecasts/0/mean", "/noise/mean")) {
            assertThat(Tacit.summary(run).at(figure).asDouble())
                    .as(figure)
                    .isCloseTo(then.at(figure).asDouble(), within(1e-9));
        }

        tacit.run("-c", "resume run --samples 2000; export run --format csv").expect(0);
        List<String> after = Files.readAllLines(run.resolve("export/draws.csv"));
        assertThat(after).hasSize(2001);
        assertThat(lastCell(after.get(400))).isEqualTo(lastCell(before.get(400)));
    }

    private static String lastCell(String row) {
        return row.substring(row.lastIndexOf(','));
    }

    private Path copy() throws IOException {
        Path run = folder.resolve("run");
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.toList()) {
                Files.copy(file, run.resolve(STORED.relativize(file)));
            }
        }
        return run;
    }
}
