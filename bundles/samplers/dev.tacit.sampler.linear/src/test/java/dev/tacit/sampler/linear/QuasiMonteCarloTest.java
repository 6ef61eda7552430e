package dev.tacit.sampler.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampling;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.testkit.MemoryContext;
import dev.tacit.testkit.Problem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuasiMonteCarloTest extends LinearSamplerTest {
    @Override
    protected Map<String, ?> settings() {
        return Map.of("qmc", true);
    }

    @Test
    void theStatedErrorIsHonestAndFarBelowThatOfIndependentDraws() {
        Problem problem = Problem.curved();
        double stated = 0;
        double actual = 0;
        int runs = 60;
        for (int seed = 0; seed < runs; seed++) {
            Sampling sampling = sampler().start(problem.job(settings(), seed, new MemoryContext()));
            List<Draw> draws = sampling.next(2048);
            Marginal second = DrawAnalysis.of(sampling.kind(), draws)
                    .describe(draws.stream()
                            .mapToDouble(draw -> draw.point().theta()[1])
                            .toArray());
            stated += second.mcse() * second.mcse() / runs;
            actual += Math.pow(second.mean() - problem.truth().mean()[1], 2) / runs;
        }
        assertThat(Math.sqrt(stated / actual)).isBetween(1 / 1.5, 1.5);
        assertThat(actual).isLessThan(problem.truth().covariance()[1][1] / 2048 / 2);
    }
}
