package dev.tacit.api.inference;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [sampler] hessian}. Its settings stand in that table too. */
@ConsumerType
public interface Hessian extends Provider {
    /** The Hessian of F at the optimum. One that is not positive definite is repaired, with a warning. */
    Precision at(Target target, Optimum optimum, Settings settings, Context context);
}
