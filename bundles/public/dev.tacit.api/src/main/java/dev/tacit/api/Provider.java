package dev.tacit.api;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service that a study selects by name. It is registered under one of the subtypes with the property
 * {@value #NAME}. Where several share a name, the highest {@code service.ranking} wins.
 */
@ConsumerType
public interface Provider {
    /** The service property that holds the name. */
    String NAME = "tacit.name";

    /** One line for the help. */
    String description();

    /** The keys that this provider reads from its table of the study. Any other key is refused. */
    default List<Setting<?>> settings() {
        return List.of();
    }
}
