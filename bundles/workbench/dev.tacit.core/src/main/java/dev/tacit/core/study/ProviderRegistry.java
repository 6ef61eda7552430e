package dev.tacit.core.study;

import dev.tacit.api.Provider;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The providers that are installed at this moment. */
public interface ProviderRegistry {
    /** Sorted and distinct. */
    List<String> names(Class<? extends Provider> kind);

    /** The highest ranked of that name. */
    <P extends Provider> Optional<Offer<P>> find(Class<P> kind, String name);

    /** A provider, the bundle that it came from, and whether it is still installed. */
    record Offer<P extends Provider>(P provider, String bundle, String version, BooleanSupplier present) {}
}
