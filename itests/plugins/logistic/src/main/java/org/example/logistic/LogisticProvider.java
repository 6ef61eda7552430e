package org.example.logistic;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Makes {@code noise = { type = "logistic" }} available. */
@Component(property = Provider.NAME + "=logistic")
public final class LogisticProvider implements NoiseProvider {
    private static final Setting<Double> INFLATION =
            Setting.positive("inflation").orElse(1.0).help("Multiplies each stated sd.");

    @Override
    public String description() {
        return "Logistic errors, whose tails are heavier than normal ones";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(INFLATION);
    }

    @Override
    public Noise create(Settings settings, Readings readings, Context context) {
        if (readings.sdGuessed()) {
            throw new InputException("Logistic noise cannot estimate its level. State each reading's sd.");
        }
        double factor = settings.get(INFLATION) / LogisticNoise.SD_IN_SCALES;
        return new LogisticNoise(
                readings.values(),
                Arrays.stream(readings.sd()).map(sd -> factor * sd).toArray());
    }
}
