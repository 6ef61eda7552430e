package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares a density with a simulator: its integral over a box must be the share of draws that fall there. Both are means
 * of bounded numbers, so their errors can be trusted however heavy the tails are.
 */
final class DensityComparison {
    private static final int DRAWS = 20_000;
    private static final int PILOT = 1000;

    /** A normal error passes 5 once in 1.7 million times. */
    private static final double ERRORS = 5;

    /** The largest standard error, as a share of the box's mass, at which a pass still means something. */
    private static final double MOST_ERROR = 0.15;

    /** The quantiles that bound each side: most of the mass, its middle, and each flank for skew and correlation. */
    private static final double[][] BOXES = {{0.03, 0.97}, {0.2, 0.8}, {0.03, 0.6}, {0.4, 0.97}};

    /** On an axis of counts it holds the whole numbers from low to high. */
    private record Side(double low, double high, boolean counts) {
        static Side between(double[] quantiles, double[] sorted) {
            return new Side(
                    sorted[(int) (quantiles[0] * sorted.length)],
                    sorted[(int) (quantiles[1] * sorted.length)],
                    Arrays.stream(sorted).allMatch(value -> value == Math.rint(value)));
        }

        double length() {
            return high - low + (counts ? 1 : 0);
        }

        double pick(RandomGenerator random) {
            double offset = length() * random.nextDouble();
            return low + (counts ? Math.floor(offset) : offset);
        }

        boolean holds(double value) {
            return value >= low && value <= high;
        }
    }

    private DensityComparison() {}

    static void verify(Function<RandomGenerator, double[]> simulator, ToDoubleFunction<double[]> density) {
        RandomGenerator random = new SplittableRandom(1);
        List<double[]> pilot =
                Stream.generate(() -> simulator.apply(random)).limit(PILOT).toList();
        List<double[]> draws =
                Stream.generate(() -> simulator.apply(random)).limit(DRAWS).toList();
        for (double[] quantiles : BOXES) {
            List<Side> box = IntStream.range(0, pilot.get(0).length)
                    .mapToObj(i ->
                            pilot.stream().mapToDouble(draw -> draw[i]).sorted().toArray())
                    .map(sorted -> Side.between(quantiles, sorted))
                    .toList();
            double volume = box.stream().mapToDouble(Side::length).reduce(1, (a, b) -> a * b);
            double[] masses = Stream.generate(() ->
                            box.stream().mapToDouble(side -> side.pick(random)).toArray())
                    .limit(DRAWS)
                    .mapToDouble(point -> volume * density.applyAsDouble(point))
                    .toArray();
            double[] hits =
                    draws.stream().mapToDouble(draw -> holds(box, draw) ? 1 : 0).toArray();
            assertSameMean(masses, hits);
        }
    }

    private static boolean holds(List<Side> box, double[] point) {
        return IntStream.range(0, point.length).allMatch(i -> box.get(i).holds(point[i]));
    }

    private static void assertSameMean(double[] masses, double[] hits) {
        double mass = mean(masses);
        double share = mean(hits);
        double error = Math.sqrt((variance(masses) + variance(hits)) / DRAWS);
        String found = String.format(
                Locale.ROOT,
                "The density gives a box the mass %.4g, and %.4g +- %.2g of the draws fall there.",
                mass,
                share,
                error);
        assertTrue(Math.abs(mass - share) <= ERRORS * error + 1e-9, found);
        assertTrue(error < MOST_ERROR * share, found + " That is too noisy to judge. Use fewer readings.");
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return mean(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray());
    }
}
