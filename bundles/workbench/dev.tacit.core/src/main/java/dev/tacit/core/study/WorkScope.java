package dev.tacit.core.study;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.StopException;
import dev.tacit.store.data.Manifest;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** The context of one piece of work. It holds the providers that the work has taken, and what they had to say. */
public final class WorkScope implements Context, StopGuard {
    private final ProviderRegistry providers;
    private final int threads;
    private final ScratchFolder scratch;
    private final Listener listener;
    private final LongSupplier clock;
    private final Map<Key, ProviderRegistry.Offer<?>> taken = new ConcurrentHashMap<>();
    private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

    private volatile Optional<Path> stateFolder = Optional.empty();

    private record Key(Class<? extends Provider> kind, String name) {}

    public WorkScope(ProviderRegistry providers, int threads, ScratchFolder scratch, Listener listener) {
        this(providers, threads, scratch, listener, System::nanoTime);
    }

    /** @param clock in nanoseconds */
    public WorkScope(
            ProviderRegistry providers, int threads, ScratchFolder scratch, Listener listener, LongSupplier clock) {
        this.clock = clock;
        this.providers = providers;
        this.threads = threads;
        this.scratch = scratch;
        this.listener = listener;
    }

    /** A fresh scope on the same study. */
    public WorkScope another(Listener hearing) {
        return new WorkScope(providers, threads, scratch, hearing, clock);
    }

    /** Gives the seconds since this call, as a budget counts them. */
    public DoubleSupplier stopwatch() {
        long started = clock.getAsLong();
        return () -> (clock.getAsLong() - started) / 1e9;
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public Path scratch() {
        return scratch.folder();
    }

    @Override
    public Optional<Path> stateFolder() {
        return stateFolder;
    }

    /** Gives providers this folder for their state, or none. */
    public void stateFolder(Optional<Path> folder) {
        stateFolder = folder;
    }

    @Override
    public void note(String message) {
        if (notes.add(message)) {
            listener.note(message);
        }
    }

    @Override
    public void warn(String message) {
        if (warnings.add(message)) {
            listener.warn(message);
        }
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return providers.names(kind);
    }

    @Override
    public <P extends Provider> P provider(Class<P> kind, String name) {
        return take(kind, name).orElseThrow(() -> new InputException("There is " + unknown(kind, name)));
    }

    @Override
    public <P extends Provider> Optional<P> peek(Class<P> kind, String name) {
        return taken.containsKey(new Key(kind, name))
                ? take(kind, name)
                : providers.find(kind, name).map(ProviderRegistry.Offer::provider);
    }

    /** The provider that a key names. */
    public <P extends Provider> P provider(Class<P> kind, Settings table, Setting<String> key) {
        String name = table.get(key);
        return take(kind, name).orElseThrow(() -> table.error(key, "there is " + unknown(kind, name)));
    }

    /** The keys of every provider of a kind, none of which is taken. */
    List<Setting<?>> settingsOfAll(Class<? extends Provider> kind) {
        return names(kind).stream()
                .flatMap(name -> providers.find(kind, name).stream())
                .<Setting<?>>flatMap(offer -> offer.provider().settings().stream())
                .toList();
    }

    public List<Setting<?>> settingsOfTaken() {
        return taken.values().stream()
                .<Setting<?>>flatMap(offer -> offer.provider().settings().stream())
                .toList();
    }

    @Override
    public void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw StopGuard.interrupted();
        }
        taken.forEach((key, offer) -> {
            if (!offer.present().getAsBoolean()) {
                throw new StopException("The " + noun(key.kind()) + " \"" + key.name() + "\" went away: its bundle "
                        + offer.bundle() + " was stopped, updated or removed.");
            }
        });
    }

    /** The kinds of the providers that have gone since they were taken. */
    public Set<Class<? extends Provider>> lost() {
        return taken.entrySet().stream()
                .filter(entry -> !entry.getValue().present().getAsBoolean())
                .map(entry -> entry.getKey().kind())
                .collect(Collectors.toSet());
    }

    public List<Manifest.Bundle> bundles() {
        return taken.entrySet().stream()
                .map(entry -> new Manifest.Bundle(
                        noun(entry.getKey().kind()),
                        entry.getKey().name(),
                        entry.getValue().bundle(),
                        entry.getValue().version()))
                .sorted(Comparator.comparing(Manifest.Bundle::kind).thenComparing(Manifest.Bundle::name))
                .toList();
    }

    public Listener listener() {
        return listener;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A name, once taken, keeps its provider, so that one piece of work never mixes two versions. */
    public <P extends Provider> Optional<P> take(Class<P> kind, String name) {
        Key key = new Key(kind, name);
        if (!taken.containsKey(key)) {
            providers.find(kind, name).ifPresent(offer -> taken.putIfAbsent(key, offer));
        }
        return Optional.ofNullable(taken.get(key)).map(offer -> kind.cast(offer.provider()));
    }

    private String unknown(Class<? extends Provider> kind, String name) {
        return "no " + noun(kind) + " \"" + name + "\". " + Names.advice(name, names(kind));
    }

    private static String noun(Class<? extends Provider> kind) {
        return kind.getSimpleName().replace("Provider", "").toLowerCase(Locale.ROOT);
    }
}
