package dev.tacit.core.study;

import dev.tacit.api.Provider;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Providers listed by hand, for use without a framework. A later one hides an earlier one of the same name. */
public final class ListedProviders implements ProviderRegistry {
    private record Key(Class<? extends Provider> kind, String name) {}

    private final Map<Key, Provider> listed = new ConcurrentHashMap<>();

    public <P extends Provider> ListedProviders add(Class<P> kind, String name, P provider) {
        listed.put(new Key(kind, name), provider);
        return this;
    }

    public void remove(Class<? extends Provider> kind, String name) {
        listed.remove(new Key(kind, name));
    }

    @Override
    public List<String> names(Class<? extends Provider> kind) {
        return listed.keySet().stream()
                .filter(key -> key.kind() == kind)
                .map(Key::name)
                .sorted()
                .toList();
    }

    @Override
    public <P extends Provider> Optional<Offer<P>> find(Class<P> kind, String name) {
        Key key = new Key(kind, name);
        return Optional.ofNullable(listed.get(key))
                .map(found ->
                        new Offer<>(kind.cast(found), found.getClass().getName(), "0", () -> listed.get(key) == found));
    }
}
