package dev.tacit.commands;

import dev.tacit.cli.Console;
import dev.tacit.core.study.Listener;

/** Passes what the workbench says to the user. */
final class ConsoleListener {
    private ConsoleListener() {}

    static Listener of(Console console) {
        return Listener.of(console::progress, console::note, console::warn);
    }
}
