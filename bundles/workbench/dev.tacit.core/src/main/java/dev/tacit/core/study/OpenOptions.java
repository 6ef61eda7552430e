package dev.tacit.core.study;

import dev.tacit.api.InputException;
import dev.tacit.core.evaluate.Cluster;
import java.util.List;
import java.util.Map;

/**
 * How a study is opened.
 *
 * @param overrides each is {@code table.key=value}
 * @param cluster the settings of the {@link Cluster} to run the model on. Empty for this machine's threads
 */
public record OpenOptions(List<String> overrides, int threads, Map<String, Object> cluster) {
    public static final int MAX_THREADS = 4096;

    public OpenOptions {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException(
                    "--threads is " + threads + ". Make it a whole number from 1 to " + MAX_THREADS + ".");
        }
    }

    /** On every core of this machine. */
    public static OpenOptions of(String... overrides) {
        return new OpenOptions(List.of(overrides), Runtime.getRuntime().availableProcessors(), Map.of());
    }

    public OpenOptions withThreads(int count) {
        return new OpenOptions(overrides, count, cluster);
    }
}
