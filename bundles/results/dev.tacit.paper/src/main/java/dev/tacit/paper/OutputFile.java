package dev.tacit.paper;

import dev.tacit.api.InputException;
import dev.tacit.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the file that {@code --out} names, and makes its folder. */
final class OutputFile {
    interface Writer {
        void to(Path file) throws IOException;
    }

    private OutputFile() {}

    static void write(Path file, Writer writer) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            writer.to(file);
        } catch (IOException e) {
            throw new InputException(
                    "Cannot write " + file + ": " + RunFolder.reason(e) + ". Choose another place with --out.", e);
        }
    }
}
