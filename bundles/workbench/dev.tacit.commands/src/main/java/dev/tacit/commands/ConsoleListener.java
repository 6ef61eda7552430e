package dev.tacit.commands;

import dev.tacit.cli.Console;
import dev.tacit.core.study.Listener;

/** Passes what the workbench says to the user. */
record ConsoleListener(Console console) implements Listener {
    @Override
    public void progress(String activity, double done, double total) {
        console.progress(activity, (long) done, (long) total);
    }

    @Override
    public void note(String message) {
        console.note(message);
    }

    @Override
    public void warn(String message) {
        console.warn(message);
    }
}
