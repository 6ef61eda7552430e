package dev.tacit.store;

import dev.tacit.api.Provider;
import java.io.IOException;
import java.nio.file.Path;

/** The service that writes a run's report into its folder. Its name is {@value #HTML}. */
public interface Reporter extends Provider {
    String HTML = "html";

    /** Returns the page. The caller holds the folder's lock. */
    Path write(StoredRun run) throws IOException;
}
