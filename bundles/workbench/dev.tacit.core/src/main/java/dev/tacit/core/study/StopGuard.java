package dev.tacit.core.study;

import dev.tacit.api.StopException;
import java.util.function.Supplier;

/** Ends work at a batch boundary, where it may not go on. */
public interface StopGuard {
    /** @throws StopException if the work must end */
    void check();

    static StopException interrupted() {
        return new StopException("Interrupted.");
    }

    /**
     * Runs providers' code. A fault that comes of a provider's removal, such as a class that no longer loads, is reported
     * as that removal.
     */
    default <T> T around(Supplier<T> work) {
        check();
        try {
            return work.get();
        } catch (RuntimeException | LinkageError e) {
            check();
            throw e;
        }
    }
}
