package org.example.logistic;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.NoiseContract;
import java.util.Map;

class LogisticNoiseTest extends NoiseContract {
    @Override
    protected double[] predictions() {
        return new double[] {2, -5, 300};
    }

    @Override
    protected Noise noise(double[] values) {
        Readings readings = Readings.of(MemoryTable.ofSize(3), values, new double[] {0.1, 1, 20});
        return new LogisticProvider().create(Settings.of(Map.of("inflation", 1.5)), readings, new MemoryContext());
    }
}
