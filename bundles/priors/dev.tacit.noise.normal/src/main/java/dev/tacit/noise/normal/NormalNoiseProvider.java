package dev.tacit.noise.normal;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** {@code [observations] noise = { type = "normal" }}, the default. */
@Component(property = Provider.NAME + "=normal")
public final class NormalNoiseProvider implements NoiseProvider {
    @Override
    public String description() {
        return "Independent normal errors, each with its reading's sd";
    }

    @Override
    public Noise create(Settings settings, Readings readings, Context context) {
        return NormalNoise.of(readings);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.LIMITS, Feature.GROUP_LEVELS);
    }
}
