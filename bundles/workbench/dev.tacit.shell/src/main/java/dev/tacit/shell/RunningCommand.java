package dev.tacit.shell;

import dev.tacit.api.InputException;
import dev.tacit.cli.Action;
import dev.tacit.cli.Console;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One command at work. In the background, what it prints is held until someone awaits it. */
final class RunningCommand implements Console {
    private final Caller caller;
    private final Screen screen;
    private final List<?> arguments;
    private final Path folder;
    private final List<Consumer<Console>> held = new ArrayList<>();
    private final Object progressLock = new Object();
    private ProgressBar bar = new ProgressBar("", 0, 0);
    private boolean moving;
    private boolean background;
    private boolean cancelled;
    private @Nullable Thread thread;

    RunningCommand(Caller caller, Screen screen, List<?> arguments) {
        this.caller = caller;
        this.screen = screen;
        this.arguments = arguments;
        this.folder = caller.folder();
    }

    @Nullable
    Object run(Action action) throws Exception {
        synchronized (this) {
            if (cancelled) {
                throw new InterruptedException();
            }
            thread = Thread.currentThread();
        }
        try {
            return action.run(this);
        } finally {
            synchronized (this) {
                thread = null;
                Thread.interrupted();
            }
        }
    }

    synchronized void toBackground() {
        background = true;
    }

    synchronized void cancel() {
        cancelled = true;
        if (thread != null) {
            thread.interrupt();
        }
    }

    synchronized boolean cancelled() {
        return cancelled;
    }

    /** Hands over what was held. */
    void replay(Console console) {
        List<Consumer<Console>> events;
        synchronized (this) {
            events = List.copyOf(held);
            held.clear();
        }
        events.forEach(event -> event.accept(console));
    }

    String progressLine() {
        synchronized (progressLock) {
            return moving ? bar.line(System.nanoTime()) : "";
        }
    }

    @Override
    public void progress(String activity, long done, long total) {
        synchronized (progressLock) {
            bar = bar.moved(activity, done, total, System.nanoTime());
            moving = true;
        }
    }

    @Override
    public synchronized void print(String text) {
        if (background) {
            held.add(console -> console.print(text));
            return;
        }
        synchronized (progressLock) {
            moving = false;
        }
        // Gogo's streams close for good if an interrupted thread writes to them.
        boolean interrupted = Thread.interrupted();
        synchronized (screen) {
            screen.erase();
            caller.out().accept(Screen.harmless(text));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void note(String message) {
        if (background) {
            held.add(console -> console.note(message));
        } else {
            screen.say(message);
        }
    }

    @Override
    public void warn(String message) {
        note("warning: " + message);
    }

    @Override
    public synchronized void unreliable() {
        if (background) {
            held.add(Console::unreliable);
        } else {
            variable(Caller.UNRELIABLE, true);
        }
    }

    @Override
    public Optional<Object> variable(String name) {
        return Optional.ofNullable(caller.variables().get(name));
    }

    @Override
    public void variable(String name, @Nullable Object value) {
        caller.variables().compute(name, (key, old) -> value);
    }

    @Override
    public Object argument(String word) {
        for (Object argument : arguments) {
            if (!(argument instanceof CharSequence) && word.equals(String.valueOf(argument))) {
                return argument;
            }
        }
        return word;
    }

    @Override
    public Path path(String word) {
        try {
            // A value such as a run already knows where it lies.
            Object given = argument(word);
            boolean typed = given instanceof String || given instanceof Number || given instanceof Boolean;
            return typed && !word.isEmpty() ? folder.resolve(word) : Path.of(word);
        } catch (InvalidPathException e) {
            throw new InputException("\"" + word + "\" cannot be a file's name: " + e.getReason() + ".", e);
        }
    }
}
