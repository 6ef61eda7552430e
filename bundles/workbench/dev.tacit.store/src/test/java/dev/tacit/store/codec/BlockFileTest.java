package dev.tacit.store.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockFileTest {
    private static final int[] SIZES = {40, 0, 25};
    private static final int[] ENDS = {56, 72, 113};

    @TempDir
    Path folder;

    @Test
    void aFileCutAnywhereKeepsItsWholeBlocksAndCanGoOn() throws IOException {
        byte[] whole = written();
        for (int cut = 0; cut <= whole.length; cut++) {
            int length = cut;
            Path file = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, cut));
            try (BlockFile blocks = new BlockFile(file, true)) {
                assertThat(blocks.size())
                        .isEqualTo(
                                Arrays.stream(ENDS).filter(end -> end <= length).count());
                for (int block = blocks.size(); block < SIZES.length; block++) {
                    blocks.append(payload(block));
                }
            }
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void anyFlippedBitIsDamageOrATornLastBlock() throws IOException {
        byte[] whole = written();
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] spoilt = whole.clone();
            spoilt[bit / 8] ^= (byte) (1 << bit % 8);
            Path file = Files.write(folder.resolve("spoilt"), spoilt);
            if (bit / 8 < ENDS[1]) {
                assertThatThrownBy(() -> new BlockFile(file, false))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("spoilt is damaged: block " + (bit / 8 < ENDS[0] ? 1 : 2));
            } else {
                try (BlockFile blocks = new BlockFile(file, false)) {
                    assertThat(blocks.size()).isEqualTo(2);
                    assertThat(blocks.torn()).isTrue();
                }
            }
        }
    }

    @Test
    void zerosLeftByAPowerCutAreATornEnd() throws IOException {
        Path file = Files.write(folder.resolve("zeros"), Arrays.copyOf(written(), 200_000));
        try (BlockFile blocks = new BlockFile(file, false)) {
            assertThat(blocks.read(2)).isEqualTo(payload(2));
            assertThat(blocks.torn()).isTrue();
        }
    }

    private byte[] written() throws IOException {
        try (BlockFile blocks = new BlockFile(folder.resolve("whole"), true)) {
            for (int block = 0; block < SIZES.length; block++) {
                blocks.append(payload(block));
            }
        }
        return Files.readAllBytes(folder.resolve("whole"));
    }

    private static byte[] payload(int block) {
        byte[] bytes = new byte[SIZES[block]];
        new SplittableRandom(block).nextBytes(bytes);
        return bytes;
    }
}
