package dev.tacit.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ParetoTailTest {
    /** The weights have signs, ties and zeros. */
    @Property(tries = 100, seed = "1")
    void theTailIsWhatAFullSortGives(
            @ForAll @IntRange(min = 400, max = 3000) int n, @ForAll long seed, @ForAll boolean rising) {
        Random random = new Random(seed);
        double[] given = new double[n];
        Arrays.setAll(given, i -> i % 7 == 0 ? 0 : i % 3 == 0 ? -given[i - 1] : Math.exp(random.nextGaussian()));
        double[] sorted = Arrays.stream(given).map(Math::abs).sorted().toArray();
        int length = (int) Math.ceil(3 * Math.sqrt(n));

        ParetoTail tail = ParetoTail.fit(rising ? sorted.clone() : given, n).orElseThrow();

        assertThat(tail.cutoff()).isEqualTo(sorted[n - length - 1]);
        assertThat(tail.weights()).isEqualTo(Arrays.copyOfRange(sorted, n - length, n));
    }
}
