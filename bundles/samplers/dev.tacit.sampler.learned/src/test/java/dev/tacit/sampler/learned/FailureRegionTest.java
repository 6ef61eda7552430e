package dev.tacit.sampler.learned;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.LaplaceDensity;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailureRegionTest {
    private static FailureRegion of(Predicate<double[]> fails) {
        RandomGenerator random = new SplittableRandom(1);
        List<Evaluation> runs = Stream.generate(() -> Vectors.gaussian(3, random))
                .limit(400)
                .map(theta ->
                        fails.test(theta) ? Evaluation.failed(theta, "no") : Evaluation.of(theta, 0, new double[1]))
                .toList();
        return FailureRegion.of(LaplaceDensity.prior(3), runs);
    }

    @Test
    void aLimitHoldsFarFromEveryRun() {
        FailureRegion plane = of(theta -> theta[0] + theta[1] > 1);
        assertThat(plane.penalty(new double[] {0.2, 0.2, 4})).isLessThan(0.1);
        assertThat(plane.penalty(new double[] {1, 1, 4})).isGreaterThan(3);
        FailureRegion slab = of(theta -> Math.abs(theta[0]) > 1);
        assertThat(slab.penalty(new double[3])).isLessThan(0.1);
        assertThat(slab.penalty(new double[] {-2, 0, 0})).isGreaterThan(3);
    }

    @Test
    void chanceCrashesMarkNoRegion() {
        RandomGenerator random = new SplittableRandom(2);
        FailureRegion region = of(theta -> random.nextDouble() < 0.05);
        // So no weight would be raised by more than a factor of two.
        assertThat(Stream.generate(() -> Vectors.gaussian(3, random))
                        .limit(300)
                        .mapToDouble(region::penalty)
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(Math.log(2));
    }
}
