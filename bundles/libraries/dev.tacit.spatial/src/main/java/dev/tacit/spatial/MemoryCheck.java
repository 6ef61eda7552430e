package dev.tacit.spatial;

import java.util.Optional;

/** Refuses, before anything is allocated, what the heap could never hold. */
public final class MemoryCheck {
    private MemoryCheck() {}

    /** Where the bytes are more than half of the heap: "needs about ... Raise it with ...", for the caller to end. */
    public static Optional<String> shortage(double bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes <= heap / 2.0) {
            return Optional.empty();
        }
        long gigabytes = (long) Math.ceil(2.5 * bytes / (1L << 30));
        return Optional.of("needs about " + ((long) bytes >> 20) + " MB, too much of a heap of " + (heap >> 20)
                + " MB. Set JAVA_OPTS=-Xmx" + gigabytes + "g");
    }
}
