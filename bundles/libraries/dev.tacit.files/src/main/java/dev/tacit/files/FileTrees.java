package dev.tacit.files;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Removes a file, or a folder with all that it holds, if it is there. Links are not followed. */
public final class FileTrees {
    private FileTrees() {}

    /** Removes all that it can, and then throws the first failure. */
    public static void delete(Path tree) throws IOException {
        List<IOException> failures = new ArrayList<>();
        remove(tree, failures);
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    /** As far as it can, for temporary files: one that is left over is no reason to fail a run. */
    public static void deleteQuietly(Path tree) {
        remove(tree, new ArrayList<>());
    }

    private static void remove(Path entry, List<IOException> failures) {
        if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> inside = Files.newDirectoryStream(entry)) {
                inside.forEach(child -> remove(child, failures));
            } catch (IOException e) {
                failures.add(e);
            } catch (DirectoryIteratorException e) {
                failures.add(new IOException(e.getMessage(), e));
            }
        }
        try {
            Files.deleteIfExists(entry);
        } catch (IOException e) {
            failures.add(e);
        }
    }
}
