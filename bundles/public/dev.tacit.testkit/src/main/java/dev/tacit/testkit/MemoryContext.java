package dev.tacit.testkit;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.Provider;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A context that keeps what it is told, and offers the providers that a test gives it. */
public final class MemoryContext implements Context {
    private final Map<Class<?>, Map<String, Provider>> providers = new ConcurrentHashMap<>();
    private final CopyOnWriteArrayList<String> notes = new CopyOnWriteArrayList<>();
    private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();
    private final @Nullable Path scratch;

    /** For providers that write no files. */
    public MemoryContext() {
        this.scratch = null;
    }

    /** With a folder for scratch files, such as JUnit's {@code @TempDir}. */
    public MemoryContext(Path scratch) {
        this.scratch = scratch;
    }

    /** Adds a provider, and returns this context. */
    public <P extends Provider> MemoryContext with(Class<P> kind, String name, P provider) {
        providers.computeIfAbsent(kind, any -> new ConcurrentHashMap<>()).put(name, provider);
        return this;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public int threads() {
        return 2;
    }

    @Override
    public Path scratch() {
        if (scratch == null) {
            throw new IllegalStateException("give this MemoryContext a scratch folder when you make it");
        }
        return scratch;
    }

    @Override
    public void note(String message) {
        notes.addIfAbsent(message);
    }

    @Override
    public void warn(String message) {
        warnings.addIfAbsent(message);
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return providers.getOrDefault(kind, Map.of()).keySet().stream().sorted().toList();
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        Provider provider = providers.getOrDefault(kind, Map.of()).get(name);
        if (provider == null) {
            throw new InputException(
                    "There is no " + kind.getSimpleName() + " \"" + name + "\". " + Names.advice(name, names(kind)));
        }
        return kind.cast(provider);
    }
}
