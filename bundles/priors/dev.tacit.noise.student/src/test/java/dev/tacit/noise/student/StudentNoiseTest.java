package dev.tacit.noise.student;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.Settings;
import dev.tacit.api.noise.Noise;
import dev.tacit.api.noise.Readings;
import dev.tacit.api.noise.Readings.Bound;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.MemoryTable;
import dev.tacit.testkit.NoiseContract;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentNoiseTest {
    abstract static class StudentNoiseContract extends NoiseContract {
        @Override
        protected double[] predictions() {
            return new double[] {1, -3, 20};
        }

        @Override
        protected Noise noise(double[] values) {
            return new StudentNoiseProvider()
                    .create(
                            Settings.of(Map.of()),
                            varied(Readings.of(MemoryTable.ofSize(3), values, new double[] {0.5, 2, 1})),
                            new MemoryContext());
        }

        Readings varied(Readings readings) {
            return readings;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e6, 1e70})
    void aSumOfPenaltiesKeepsItsDigitsAtAnyScale(double factor) {
        double[] errors = DoubleStream.generate(new SplittableRandom(1)::nextGaussian)
                .limit(5000)
                .toArray();
        double expected = Arrays.stream(errors)
                .map(e -> 2.5 * Math.log1p(Math.pow(e * factor, 2) / 4))
                .sum();
        assertThat(new StudentShape(4).penalty(errors, factor)).isCloseTo(expected, within(1e-12 * expected));
    }

    @Nested
    class AsStated extends StudentNoiseContract {}

    @Nested
    class WithLevel extends StudentNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withSdGuessed(true);
        }
    }

    @Nested
    class WithGroupLevels extends StudentNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withGroups(List.of("a", "b", "a")).withLevelPerGroup();
        }
    }

    @Nested
    class WithLimits extends StudentNoiseContract {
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
    class WithLimitsAndLevel extends StudentNoiseContract {
        @Override
        Readings varied(Readings readings) {
            return readings.withBounds(List.of(Bound.EXACT, Bound.BELOW, Bound.ABOVE))
                    .withSdGuessed(true);
        }
    }
}
