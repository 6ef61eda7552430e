package dev.tacit.umbridge;

import dev.tacit.api.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** How often the server has died on each request. The run folder keeps the counts, since a death often ends the run. */
final class ServerDeaths {
    private final Map<UUID, Integer> counts = new ConcurrentHashMap<>();
    private final Context context;

    ServerDeaths(Context context) {
        this.context = context;
    }

    int count(UUID request) {
        // One byte a death, so that a crash cannot leave half a number.
        return counts.getOrDefault(
                request, file(request).map(file -> (int) file.toFile().length()).orElse(0));
    }

    void add(UUID request) {
        store(request, count(request) + 1);
    }

    /** The server has answered it, so something else was to blame. */
    void acquit(UUID request) {
        store(request, 0);
        counts.remove(request);
    }

    private void store(UUID request, int count) {
        counts.put(request, count);
        file(request).ifPresent(file -> {
            try {
                if (count == 0) {
                    Files.deleteIfExists(file);
                } else {
                    Files.createDirectories(Objects.requireNonNull(file.getParent()));
                    Files.writeString(file, "x".repeat(count));
                }
            } catch (IOException e) {
                context.warn("Cannot note which point the server died on, so resume may send it again: " + e);
            }
        });
    }

    private Optional<Path> file(UUID request) {
        return context.stateFolder().map(folder -> folder.resolve("deaths-" + request));
    }
}
