package dev.tacit.noise.ar1;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.NoiseContract;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Nested;

class Ar1NoiseTest {
    abstract static class Ar1NoiseContract extends NoiseContract {
        @Override
        protected double[] predictions() {
            return new double[] {1, -3, 20};
        }

        @Override
        protected Noise noise(double[] values) {
            return new Ar1NoiseProvider()
                    .create(
                            Settings.of(keys()),
                            varied(Readings.of(MemoryTable.ofSize(3), values, new double[] {0.5, 2, 1})
                                    .withTimes(new double[] {3, 0, 1})),
                            new MemoryContext());
        }

        Map<String, ?> keys() {
            return Map.of("correlation", 0.7);
        }

        Readings varied(Readings readings) {
            return readings;
        }
    }

    @Nested
    class AsStated extends Ar1NoiseContract {}

    @Nested
    class WithLevel extends Ar1NoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withSdGuessed(true);
        }
    }

    @Nested
    class WithUnknownCorrelation extends Ar1NoiseContract {

        /** The correlation that it simulates with is drawn from its prior. */
        @Override
        protected Optional<Function<RandomGenerator, double[]>> simulator(double[] predictions) {
            Noise design = noise(new double[predictions.length]);
            return Optional.of(random -> design.simulate(predictions, random));
        }

        @Override
        Map<String, ?> keys() {
            return Map.of();
        }
    }

    @Nested
    class WithAllUnknown extends Ar1NoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withGroups(List.of("a", "b", "a")).withLevelPerGroup();
        }

        @Override
        Map<String, ?> keys() {
            return Map.of();
        }
    }
}
