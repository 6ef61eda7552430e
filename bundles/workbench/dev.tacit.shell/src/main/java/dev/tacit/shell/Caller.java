package dev.tacit.shell;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Where a command was called from.
 *
 * @param out takes lines of results
 * @param variables the shell's variables
 */
record Caller(Consumer<String> out, Map<String, Object> variables) {
    /** Set once a command has finished with an answer that is not reliable. */
    static final String UNRELIABLE = ".unreliable";

    /** Set while a statement that ends in {@code &} runs. */
    static final String BACKGROUND = ".background";

    /** What the last command returned, which it has printed in its own way. */
    static final String PRINTED = ".printed";

    /** The folder that cd has moved to, unless it is the process's own. */
    static final String FOLDER = ".folder";

    /** Where relative names start. It is the empty path, which leaves them as typed, until cd moves it. */
    Path folder() {
        return variables.get(FOLDER) instanceof Path moved ? moved : Path.of("");
    }

    /** The status of work in which nothing failed. */
    int status() {
        return variables.containsKey(UNRELIABLE) ? CommandFailure.UNRELIABLE : CommandFailure.DONE;
    }
}
