package dev.tacit.core;

import dev.tacit.api.InputException;
import java.util.List;
import java.util.Map;

/**
 * How a study is opened.
 *
 * @param overrides each is {@code table.key=value}
 * @param cluster the settings of the {@link Cluster} to run the model on. Empty for this machine's threads
 */
public record Options(List<String> overrides, int threads, Map<String, Object> cluster) {
    public static final int MAX_THREADS = 4096;

    public Options {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException(
                    "--threads is " + threads + ". Make it a whole number from 1 to " + MAX_THREADS + ".");
        }
    }

    /** On every core of this machine. */
    public static Options of(String... overrides) {
        return new Options(List.of(overrides), Runtime.getRuntime().availableProcessors(), Map.of());
    }

    public Options withThreads(int count) {
        return new Options(overrides, count, cluster);
    }
}
