package dev.tacit.noise.normal;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Readings.Bound;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.NoiseContract;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Nested;

class NormalNoiseTest {
    abstract static class NormalNoiseContract extends NoiseContract {
        @Override
        protected double[] predictions() {
            return new double[] {1, -3, 20};
        }

        @Override
        protected Noise noise(double[] values) {
            return new NormalNoiseProvider()
                    .create(
                            Settings.of(Map.of()),
                            varied(Readings.of(MemoryTable.ofSize(3), values, new double[] {0.5, 2, 1})),
                            new MemoryContext());
        }

        Readings varied(Readings readings) {
            return readings;
        }
    }

    @Nested
    class AsStated extends NormalNoiseContract {}

    @Nested
    class WithLevel extends NormalNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withSdGuessed(true);
        }
    }

    @Nested
    class WithGroupLevels extends NormalNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withGroups(List.of("a", "b", "a")).withLevelPerGroup();
        }
    }

    @Nested
    class WithLimits extends NormalNoiseContract {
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

    @Nested
    class WithLimitsAndLevel extends NormalNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withBounds(List.of(Bound.EXACT, Bound.BELOW, Bound.ABOVE))
                    .withSdGuessed(true);
        }
    }
}
