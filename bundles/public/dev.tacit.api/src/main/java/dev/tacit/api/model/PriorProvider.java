package dev.tacit.api.model;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [prior] type}. */
@ConsumerType
public interface PriorProvider extends Provider {
    /** A prior for a model that takes these inputs on its finest level. It refuses inputs that it cannot supply. */
    Prior create(Settings settings, Inputs inputs, Context context);

    /** Whether it serves {@link JointInputs}. Any other prior is given one {@link Field} or {@link Scalars}. */
    default boolean isJoint() {
        return false;
    }
}
