package dev.tacit.api.inference;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [optimizer] type}. */
@ConsumerType
public interface Optimizer extends Provider {
    /** Minimises F from the start, climbing the target's levels. The point returned is failed if none could be run. */
    Optimum minimize(Target target, double[] start, Settings settings, Context context);
}
