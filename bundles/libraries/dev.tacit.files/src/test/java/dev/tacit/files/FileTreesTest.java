package dev.tacit.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileTreesTest {
    @Test
    void removesATreeButNotWhatItLinksTo(@TempDir Path folder) throws IOException {
        Path kept =
                Files.createFile(Files.createDirectory(folder.resolve("data")).resolve("readings.csv"));
        Path tree = folder.resolve("tree");
        Path inner = Files.createDirectories(tree.resolve("a/b"));
        Files.createFile(inner.resolve("file"));
        Files.createSymbolicLink(inner.resolve("link"), kept.getParent());
        Files.createSymbolicLink(inner.resolve("broken"), folder.resolve("missing"));

        FileTrees.delete(tree);
        FileTrees.delete(tree);

        assertThat(tree).doesNotExist();
        assertThat(kept).exists();
    }
}
