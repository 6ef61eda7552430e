package dev.tacit.testkit;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A context for a test: two threads, no other providers, and messages that are kept. */
public final class PlainContext implements Context {
    private final Path scratch;
    private final List<String> messages = new CopyOnWriteArrayList<>();

    public PlainContext(Path scratch) {
        this.scratch = scratch;
    }

    /** The notes and warnings so far. */
    public List<String> messages() {
        return List.copyOf(messages);
    }

    @Override
    public int threads() {
        return 2;
    }

    @Override
    public Path scratch() {
        return scratch;
    }

    @Override
    public void note(String message) {
        messages.add(message);
    }

    @Override
    public void warn(String message) {
        messages.add(message);
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return List.of();
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        throw new InputException("There is no provider \"" + name + "\" in this test.");
    }
}
