package dev.tacit.model.command;

import dev.tacit.api.Setting;

/** A file of predictions can be read in more than one way, and the key settles which. */
final class AmbiguousOutput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Setting<?> key;

    /** {@code problem} follows the file's name, and ends with the cure. */
    AmbiguousOutput(Setting<?> key, String problem) {
        super(problem, null, false, false);
        this.key = key;
    }

    Setting<?> key() {
        return key;
    }
}
