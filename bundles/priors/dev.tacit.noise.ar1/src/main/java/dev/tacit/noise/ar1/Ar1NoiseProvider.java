package dev.tacit.noise.ar1;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import dev.tacit.likelihood.NoiseLevels;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** {@code [observations] noise = { type = "ar1", correlation = 0.9 }}. */
@Component(property = Provider.NAME + "=ar1")
public final class Ar1NoiseProvider implements NoiseProvider {
    private static final Setting<Double> CORRELATION = Setting.number("correlation")
            .where("a number from 0 to 0.999999", c -> c >= 0 && c <= Ar1Noise.MOST)
            .optional()
            .help("Between neighbours of a group at the median gap in time. Without it, it is estimated.");

    @Override
    public String description() {
        return "Normal errors that are alike at nearby times within each group";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(CORRELATION);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.GROUP_LEVELS);
    }

    @Override
    public Noise create(Settings settings, Readings readings, Context context) {
        NoiseLevels levels = new NoiseLevels(readings);
        OptionalDouble correlation =
                settings.find(CORRELATION).map(OptionalDouble::of).orElse(OptionalDouble.empty());
        return new Ar1Noise(readings, levels, TimeLinks.of(readings, levels, context), correlation);
    }
}
