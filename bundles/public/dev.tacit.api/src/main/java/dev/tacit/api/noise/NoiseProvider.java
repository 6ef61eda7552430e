package dev.tacit.api.noise;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [observations] noise}. Its settings stand in that table, beside {@code type}. */
@ConsumerType
public interface NoiseProvider extends Provider {
    /** The noise on these readings. It refuses readings that it cannot serve. */
    Noise create(Settings settings, Readings readings, Context context);
}
