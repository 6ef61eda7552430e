package dev.tacit.store;

import dev.tacit.store.codec.Packer;
import dev.tacit.store.data.Worth;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What {@code worth} leaves in a run folder. It goes when the draws change. */
public final class WorthFiles {
    public static final String TABLE = "worth.csv";
    public static final String WELLS = "worth-wells.csv";
    public static final String MAP = "worth-map.csv";
    private static final String DIGEST = "worth.bin";

    /** How many entries of each kind the digest keeps for a forecast. */
    private static final int KEPT = 8;

    private WorthFiles() {}

    /** Keeps what the report shows. */
    public static void save(Path folder, Worth worth) throws IOException {
        FolderLayout.seal(folder.resolve(DIGEST), new Packer().json(worth.best(KEPT)));
    }

    public static Optional<Worth> read(Path folder) throws IOException {
        Path file = folder.resolve(DIGEST);
        return Files.exists(file) ? Optional.of(FolderLayout.unseal(file).json(Worth.class)) : Optional.empty();
    }

    /** Files of these names that {@code worth} did not write are left alone. */
    public static void withdraw(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(DIGEST))) {
            return;
        }
        if (Files.isDirectory(folder.resolve("plots"))) {
            try (DirectoryStream<Path> plots = Files.newDirectoryStream(folder.resolve("plots"), "worth*.svg")) {
                for (Path plot : plots) {
                    Files.delete(plot);
                }
            }
        }
        for (String name : List.of(TABLE, WELLS, MAP, DIGEST)) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }
}
