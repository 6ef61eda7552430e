package dev.tacit.cluster.network;

import org.apache.ignite.IgniteLogger;
import org.apache.ignite.logger.NullLogger;
import org.jspecify.annotations.Nullable;

/** Ignite's log. Tacit says in its own words what matters, so this speaks only with {@code -Dtacit.trace=true}. */
final class IgniteLog extends NullLogger {
    private final boolean enabled = Boolean.getBoolean("tacit.trace");

    @Override
    public IgniteLogger getLogger(Object category) {
        return this;
    }

    @Override
    public void warning(String message) {
        error(message, null);
    }

    @Override
    public void warning(String message, @Nullable Throwable cause) {
        error(message, cause);
    }

    @Override
    public void error(String message) {
        error(message, null);
    }

    @Override
    public void error(String message, @Nullable Throwable cause) {
        if (enabled) {
            System.err.println("ignite: " + message);
            if (cause != null) {
                cause.printStackTrace();
            }
        }
    }
}
