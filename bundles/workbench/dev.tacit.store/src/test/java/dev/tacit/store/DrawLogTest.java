package dev.tacit.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawLogTest {
    @TempDir
    Path folder;

    @Test
    void aLargeStateIsStoredFromWhereItChanges() throws IOException {
        Path file = folder.resolve("draws.bin");
        SplittableRandom random = new SplittableRandom(1);
        byte[] state = new byte[100_000];
        random.nextBytes(state);
        for (int block = 1; block <= 30; block++) {
            // It grows, shrinks and changes near its end, and once at its start.
            state = Arrays.copyOf(state, 100_000 + random.nextInt(100));
            state[block == 12 ? 0 : 99_990]++;
            Progress progress = new Progress(
                    block,
                    null,
                    0,
                    0,
                    List.of(),
                    Map.of(),
                    List.of(),
                    null,
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    Progress.NONE.findings());
            try (DrawLog log = new DrawLog(file, 2, 1, true)) {
                log.append(
                        List.of(new DrawRow(new double[] {block}, 0, 0, false, 0)
                                .with(new double[0], new double[] {-block})),
                        progress,
                        state);
            }
            try (DrawLog log = new DrawLog(file, 2, 1, false)) {
                List<Double> predictions = new ArrayList<>();
                log.draws().forEachWhole(row -> predictions.add(row.predictions()[0]));
                assertThat(predictions).hasSize(block).endsWith(-1.0 * block);
                assertThat(log.state().orElseThrow()).isEqualTo(state);
            }
        }
        assertThat(Files.size(file)).isLessThan(250_000);
    }
}
