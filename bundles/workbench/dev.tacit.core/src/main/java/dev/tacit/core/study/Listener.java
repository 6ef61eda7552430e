package dev.tacit.core.study;

import java.util.function.Consumer;

/** Hears from work in progress, on any thread. */
public interface Listener {
    Listener SILENT = new Listener() {};

    /** Hears of no progress. */
    static Listener of(Consumer<String> notes, Consumer<String> warnings) {
        return of((activity, done, total) -> {}, notes, warnings);
    }

    /** Takes progress in whole units. */
    interface Gauge {
        void show(String activity, long done, long total);
    }

    static Listener of(Gauge gauge, Consumer<String> notes, Consumer<String> warnings) {
        return new Listener() {
            @Override
            public void progress(String activity, double done, double total) {
                gauge.show(activity, (long) done, (long) total);
            }

            @Override
            public void note(String message) {
                notes.accept(message);
            }

            @Override
            public void warn(String message) {
                warnings.accept(message);
            }
        };
    }

    /** {@code done} of {@code total}, in any unit. The total may change, and is 0 where it is not known. */
    default void progress(String activity, double done, double total) {}

    /** A choice made for the user. */
    default void note(String message) {}

    /** Something that may spoil the answer. */
    default void warn(String message) {}
}
