package dev.tacit.core;

/** Hears from work in progress, on any thread. */
public interface Listener {
    Listener SILENT = new Listener() {};

    /** {@code done} of {@code total}, in any unit. The total may change, and is 0 where it is not known. */
    default void progress(String activity, double done, double total) {}

    /** A choice made for the user. */
    default void note(String message) {}

    /** Something that may spoil the answer. */
    default void warn(String message) {}
}
