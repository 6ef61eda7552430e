package dev.tacit.api.model;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [model] type}. */
@ConsumerType
public interface ModelProvider extends Provider {
    /**
     * A model that predicts one value for each row of the observations. It reads the columns that it needs from them,
     * such as x and y. The table has no rows where the study has no observations.
     */
    Model create(Settings settings, Table observations, Context context);
}
