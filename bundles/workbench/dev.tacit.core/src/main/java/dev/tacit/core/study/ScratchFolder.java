package dev.tacit.core.study;

import dev.tacit.api.StopException;
import dev.tacit.files.FileTrees;
import dev.tacit.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
            FileTrees.deleteQuietly(folder);
            folder = null;
        }
    }
}
