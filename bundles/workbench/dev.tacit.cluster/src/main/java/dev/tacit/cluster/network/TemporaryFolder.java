package dev.tacit.cluster.network;

import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder, which closing removes. */
public record TemporaryFolder(Path path) implements AutoCloseable {
    public static TemporaryFolder temporary() {
        try {
            return new TemporaryFolder(Files.createTempDirectory("tacit-cluster"));
        } catch (IOException e) {
            throw new StopException("Cannot make a temporary folder: " + e, e);
        }
    }

    /** Writes a file whose name came over the network. */
    public Path write(String name, byte[] content) throws IOException {
        Path file = path.resolve(name).normalize();
        if (!file.startsWith(path)) {
            throw new InputException("the file name " + name + " leaves the study's folder.");
        }
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }

    @Override
    public void close() {
        try (Stream<Path> all = Files.walk(path)) {
            all.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            path.toFile().deleteOnExit();
        }
    }
}
