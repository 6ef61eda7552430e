package dev.tacit.noise.normal;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import java.util.Arrays;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** {@code [observations] noise = { type = "log-normal" }}. */
@Component(property = Provider.NAME + "=log-normal")
public final class LogNormalNoiseProvider implements NoiseProvider {
    @Override
    public String description() {
        return "Errors in proportion to positive readings. Each sd is that of the natural logarithm";
    }

    @Override
    public Noise create(Settings settings, Readings readings, Context context) {
        for (int row = 0; row < readings.size(); row++) {
            if (readings.values()[row] <= 0) {
                throw readings.table()
                        .error(
                                row,
                                "log-normal noise needs values above 0. Write a reading that was too small to detect as its limit, as in <0.01.");
            }
        }
        context.note(
                "Under log-normal noise each sd is that of the natural logarithm: 0.1 is about 10% of the reading. A prediction must be above 0.");
        double[] logs = Arrays.stream(readings.values()).map(this::onScaleOfSd).toArray();
        return new LogNormalNoise(NormalNoise.of(readings.withValues(logs)), readings);
    }

    @Override
    public double onScaleOfSd(double value) {
        return StrictMath.log(value);
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.LIMITS, Feature.GROUP_LEVELS);
    }
}
