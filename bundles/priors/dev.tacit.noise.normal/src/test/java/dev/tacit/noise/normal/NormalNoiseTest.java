package dev.tacit.noise.normal;

import dev.tacit.api.noise.Noise;
import dev.tacit.testkit.NoiseContract;
import org.junit.jupiter.api.Nested;

class NormalNoiseTest extends NoiseContract {
    private static final double[] SD = {0.5, 2, 1};

    @Override
    protected double[] predictions() {
        return new double[] {1, -3, 20};
    }

    @Override
    protected Noise noise(double[] values) {
        return new NormalNoise(values, SD, false);
    }

    @Nested
    class WithItsLevelEstimated extends NoiseContract {
        @Override
        protected double[] predictions() {
            return NormalNoiseTest.this.predictions();
        }

        @Override
        protected Noise noise(double[] values) {
            return new NormalNoise(values, SD, true);
        }
    }
}
