package dev.tacit.api.noise;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** The service behind {@code [observations] noise}. Its settings stand in that table, beside {@code type}. */
@ConsumerType
public interface NoiseProvider extends Provider {
    /** The noise on these readings. It refuses readings that it cannot serve. */
    Noise create(Settings settings, Readings readings, Context context);

    /** What a study may ask of a noise. A study that asks for more than it declares is refused. */
    enum Feature {
        /** It heeds {@link Readings#bounds}. */
        LIMITS,
        /** It heeds {@link Readings#levelPerGroup}. */
        GROUP_LEVELS
    }

    default Set<Feature> features() {
        return Set.of();
    }

    /** A reading on the scale that its sd refers to, such as its logarithm. An sd that is not stated is guessed there. */
    default double onScaleOfSd(double value) {
        return value;
    }
}
