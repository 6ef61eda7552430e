package dev.tacit.store.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredictionThinningTest {
    @Test
    void aLongRunHasAFairSampleOfWhatItStored() {
        int draws = 400_000;
        int[] sample = IntStream.range(0, draws)
                .filter(i -> PredictionThinning.keeps(i, draws, 1000))
                .toArray();
        assertThat(Arrays.stream(sample).allMatch(i -> PredictionThinning.keeps(i, i + 1, 1000)))
                .isTrue();
        // 4,000 in all, so 250 from each of 16 chains, and as many in each sixteenth of the run: 4 binomial sds are 63.
        for (int part : IntStream.range(0, 16).toArray()) {
            assertThat(Arrays.stream(sample).filter(i -> i % 16 == part).count())
                    .isBetween(187L, 313L);
            assertThat(Arrays.stream(sample).filter(i -> i / 25_000 == part).count())
                    .isBetween(187L, 313L);
        }
    }

    @Test
    void aUsualRunKeepsEveryDraw() {
        assertThat(IntStream.range(0, 10_000).allMatch(i -> PredictionThinning.keeps(i, 10_000, 400)))
                .isTrue();
    }
}
