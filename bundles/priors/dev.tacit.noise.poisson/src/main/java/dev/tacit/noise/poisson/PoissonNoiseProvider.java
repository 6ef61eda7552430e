package dev.tacit.noise.poisson;

import dev.tacit.api.Context;
import dev.tacit.api.Provider;
import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.NoiseProvider;
import dev.tacit.api.noise.Readings;
import org.osgi.service.component.annotations.Component;

/** {@code [observations] noise = { type = "poisson" }}. */
@Component(property = Provider.NAME + "=poisson")
public final class PoissonNoiseProvider implements NoiseProvider {
    @Override
    public String description() {
        return "Independent counts, whose means the model predicts. It needs no sd";
    }

    @Override
    public Noise create(Settings settings, Readings readings, Context context) {
        for (int row = 0; row < readings.size(); row++) {
            double count = readings.values()[row];
            if (count < 0 || count > Math.floor(count)) {
                throw readings.table()
                        .error(
                                row,
                                "poisson noise needs counts, which are whole numbers from 0. Give the count itself and not a rate, or choose another noise.");
            }
        }
        if (readings.hasSd() && !readings.sdGuessed()) {
            context.warn(
                    "Poisson noise takes each sd from the prediction, so the stated sds and weights are not used.");
        }
        return new PoissonNoise(readings.values());
    }
}
