package dev.tacit.noise.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Readings.Bound;
import dev.tacit.api.noise.Whitening;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.NoiseContract;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LogNormalNoiseTest {
    abstract static class LogNormalNoiseContract extends NoiseContract {
        @Override
        protected double[] predictions() {
            return new double[] {1, 0.03, 20};
        }

        @Override
        protected Noise noise(double[] values) {
            return new LogNormalNoiseProvider()
                    .create(
                            Settings.of(Map.of()),
                            varied(Readings.of(MemoryTable.ofSize(3), values, new double[] {0.5, 0.2, 0.1})),
                            new MemoryContext());
        }

        Readings varied(Readings readings) {
            return readings;
        }
    }

    @Nested
    class AsStated extends LogNormalNoiseContract {
        @Test
        void aChangeCountsByItsLogarithm() {
            Whitening whitening = noise(new double[] {2, 0.05, 10}).whitening(predictions());

            assertThat(whitening.between(predictions(), new double[] {100, 0.03, 2}))
                    .containsExactly(new double[] {Math.log(100) / 0.5, 0, Math.log(0.1) / 0.1}, within(1e-12));
        }
    }

    @Nested
    class WithLevel extends LogNormalNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withSdGuessed(true);
        }
    }

    @Nested
    class WithLimits extends LogNormalNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withBounds(List.of(Bound.EXACT, Bound.BELOW, Bound.ABOVE));
        }

        /** Limits have chances, and no density. */
        @Override
        protected Optional<Function<RandomGenerator, double[]>> simulator(double[] predictions) {
            return Optional.empty();
        }
    }
}
