package dev.tacit.core.study;

import dev.tacit.api.StopException;
import dev.tacit.store.RunFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A temporary folder, made when first asked for. */
public final class ScratchFolder implements AutoCloseable {
    private @Nullable Path folder;

    public synchronized Path folder() {
        try {
            if (folder == null) {
                folder = Files.createTempDirectory("tacit");
            }
            return folder;
        } catch (IOException e) {
            throw new StopException("Cannot make a temporary folder: " + RunFolder.reason(e) + ".", e);
        }
    }

    @Override
    public synchronized void close() {
        if (folder != null) {
            delete(folder.toFile());
            folder = null;
        }
    }

    /** As far as it can: a leftover file is no reason to fail a run. */
    private static void delete(File entry) {
        File[] inside = Files.isSymbolicLink(entry.toPath()) ? null : entry.listFiles();
        if (inside != null) {
            Arrays.stream(inside).forEach(ScratchFolder::delete);
        }
        entry.delete();
    }
}
