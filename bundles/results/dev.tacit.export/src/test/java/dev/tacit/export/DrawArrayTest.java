package dev.tacit.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.export.ZarrStore.Dimension;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawArrayTest {
    @TempDir
    Path folder;

    private double[] chunk(String key) throws IOException {
        ByteBuffer bytes =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a/" + key))).order(ByteOrder.LITTLE_ENDIAN);
        return DoubleStream.generate(bytes::getDouble)
                .limit(bytes.capacity() / Double.BYTES)
                .toArray();
    }

    /** Zarr keeps each chunk in C order and at full size, also at the array's edge. */
    @Test
    void chunksAreWholeInWhateverOrderTheChainsCome() throws IOException {
        List<Dimension> shape =
                List.of(Dimension.whole("chain", 2), new Dimension("draw", 3, 2), Dimension.whole("k", 2));
        DrawArray array = new DrawArray(new ZarrStore(folder), "a", shape, Map.of());
        for (int chain = 1; chain >= 0; chain--) {
            for (int draw = 0; draw < 3; draw++) {
                array.put(chain, draw, new double[] {-1, 100 * chain + 10 * draw + 1, 100 * chain + 10 * draw + 2}, 1);
            }
        }
        assertThat(chunk("0.0.0")).containsExactly(1, 2, 11, 12, 101, 102, 111, 112);
        assertThat(chunk("0.1.0")).containsExactly(21, 22, 0, 0, 121, 122, 0, 0);
    }
}
