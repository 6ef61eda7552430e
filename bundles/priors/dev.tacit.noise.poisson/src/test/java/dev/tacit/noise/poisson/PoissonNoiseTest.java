package dev.tacit.noise.poisson;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.NoiseContract;
import java.util.Map;

class PoissonNoiseTest extends NoiseContract {
    @Override
    protected double[] predictions() {
        return new double[] {1.5, 4, 200};
    }

    @Override
    protected Noise noise(double[] values) {
        return new PoissonNoiseProvider()
                .create(
                        Settings.of(Map.of()),
                        Readings.of(MemoryTable.ofSize(3), values, new double[] {Double.NaN, Double.NaN, Double.NaN}),
                        new MemoryContext());
    }
}
