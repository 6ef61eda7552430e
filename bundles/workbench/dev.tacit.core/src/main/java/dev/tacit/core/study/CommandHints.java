package dev.tacit.core.study;

import java.nio.file.Path;

/** Parts of the commands that messages suggest. */
public final class CommandHints {
    private CommandHints() {}

    /** The path as one would type it. */
    public static String typed(Path path) {
        return path.toString().matches("[\\p{L}\\p{N}_./-]+") ? path.toString() : "'" + path + "'";
    }
}
