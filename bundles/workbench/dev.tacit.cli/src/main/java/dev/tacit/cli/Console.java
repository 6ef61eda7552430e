package dev.tacit.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a running command sees of the user. Safe to use from any thread, also an interrupted one. */
public interface Console {
    /** Writes results to standard output, and ends the line. */
    void print(String text);

    /** Tells of a choice or a step, on standard error. */
    void note(String message);

    /** Tells of something that may spoil the answer, on standard error. */
    void warn(String message);

    /** Moves the progress bar, where there is a terminal. A total of 0 means that it is not known. */
    void progress(String activity, long done, long total);

    /** Makes the exit status 3, unless something worse happens. */
    void unreliable();

    /** A variable of the shell. */
    Optional<Object> variable(String name);

    /** Sets a variable of the shell, or with null removes it. */
    void variable(String name, @Nullable Object value);

    /** The value that a script passed where picocli saw this word, or else the word. */
    Object argument(String word);

    /** The file that a word names. Options of type {@link Path} have had this done. */
    Path path(String word);
}
