package dev.tacit.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What the workbench offers to a provider while a study is open. Safe to use from any thread. */
@ProviderType
public interface Context {
    /** How many threads the user allows. */
    int threads();

    /** A folder for scratch files, which exists and belongs to this study alone. */
    Path scratch();

    /** Tells the user of a choice made for them. Repeats are shown once. */
    void note(String message);

    /** Tells the user of something that may spoil the answer. Repeats are shown once. */
    void warn(String message);

    /** The names under which providers of this kind are available now. */
    List<String> names(Class<? extends Provider> kind);

    /**
     * Another provider. The work that asked for it stops if it goes away.
     *
     * @throws InputException if there is none of that name
     */
    <P extends Provider> P provider(Class<P> kind, String name);

    /** Another provider, only to read what it declares. The work does not stop if it goes away. */
    default <P extends Provider> Optional<P> peek(Class<P> kind, String name) {
        return names(kind).contains(name) ? Optional.of(provider(kind, name)) : Optional.empty();
    }

    /**
     * A folder inside the current run's, for what a model must still know when the run is resumed. Make it before
     * writing there. Empty outside a run, and on a cluster's workers.
     */
    default Optional<Path> stateFolder() {
        return Optional.empty();
    }
}
