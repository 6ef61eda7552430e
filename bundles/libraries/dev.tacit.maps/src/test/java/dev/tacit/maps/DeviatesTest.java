package dev.tacit.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Precision;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.ModeMixture;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DeviatesTest {
    @Property(tries = 10, seed = "1")
    void eachReplicatePutsOnePointInEachCellOfANet(@ForAll long seed) {
        ScrambledSobol sobol = new ScrambledSobol(40, new SplittableRandom(seed));
        List<double[]> points = IntStream.range(0, 64)
                .mapToObj(i -> sobol.point(5 + (long) i * ScrambledSobol.REPLICATES))
                .toList();
        assertThat(points.stream().map(point -> (int) (point[0] * 8) * 8 + (int) (point[1] * 8)))
                .doesNotHaveDuplicates();
        assertThat(points.stream().map(point -> (int) (point[39] * 64))).doesNotHaveDuplicates();
    }

    @Test
    void eachScrambledPointIsUniform() {
        double[] first = new ScrambledSobol(256, new SplittableRandom(1)).point(0);
        assertThat(Arrays.stream(first).average().orElseThrow()).isCloseTo(0.5, within(4 / Math.sqrt(12 * 256)));
    }

    @Property(tries = 20, seed = "2")
    void responsibilitiesSumToOneAndHaveTheStatedSlope(@ForAll long seed) {
        Precision wide = new Precision(2, new double[] {2}, new double[][] {{0.6, 0.8}});
        List<Mode> modes = List.of(
                new Mode(new double[2], 1, wide),
                new Mode(new double[] {1, 1}, 2, new Precision(2, new double[0], new double[0][])));
        ModeMixture mixture = ModeMixture.laplace(modes);
        RandomGenerator random = new SplittableRandom(seed);
        double[] theta = random.doubles(2, -2, 2).toArray();
        double[] direction = random.doubles(2, -1, 1).toArray();
        assertThat(Math.exp(mixture.logResponsibility(0, theta)) + Math.exp(mixture.logResponsibility(1, theta)))
                .isCloseTo(1, within(1e-14));
        double difference = mixture.logResponsibility(1, Vectors.plus(theta, 1e-5, direction))
                - mixture.logResponsibility(1, Vectors.plus(theta, -1e-5, direction));
        assertThat(mixture.logResponsibilitySlope(1, theta, direction)).isCloseTo(difference / 2e-5, within(1e-8));
    }
}
