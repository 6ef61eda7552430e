package dev.tacit.cli;

import java.util.Collection;
import java.util.List;

/** A service that tells help and Tab what a command's annotations cannot. The shell asks every one, and keeps none. */
public interface Guide {
    /** The words that {@link #explain} knows. */
    Collection<String> topics();

    /** A passage for each thing that the word names. */
    List<String> explain(String word);

    /** All topics as one page of Markdown. */
    String markdown();

    /**
     * What may follow an option of any command, or nothing if the option is not this guide's.
     *
     * @param option its longest name, with the dashes
     * @param word as much of the value as has been typed
     */
    Collection<String> values(String option, String word);
}
