package dev.tacit.commands.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.commands.ToyStudy;
import dev.tacit.core.Study;
import dev.tacit.core.study.Listener;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplerComparerTest {
    @Test
    void aComparisonGivesEachSamplerTheSameBudget(@TempDir Path folder) throws IOException {
        try (Study study = ToyStudy.curved(folder).open("sampler.ess=10")) {
            SamplerComparison comparison = new SamplerComparer(study, List.of(), Listener.SILENT)
                    .run(List.of("linear", "metropolis"), 40_000, 2);
            SamplerComparison.Entry linear = comparison.entries().get(0);
            SamplerComparison.Entry metropolis = comparison.entries().get(1);
            assertThat(comparison.entries())
                    .flatExtracting(SamplerComparison.Entry::runs)
                    .hasSize(4)
                    .allSatisfy(run -> assertThat(run.solves().total()).isBetween(40_000.0, 40_100.0));
            assertThat(linear.runs()).extracting(Summary::seed).containsExactly(1L, 2L);
            // At its best a random walk in two dimensions needs about 7 steps for an effective sample.
            assertThat(linear.solvesPerEss()).isBetween(1.0, 1.5);
            assertThat(metropolis.solvesPerEss()).isGreaterThan(5);
            assertThat(metropolis.disagreement()).isPositive().isLessThan(4 / Math.sqrt(2 * metropolis.ess()));
        }
    }
}
