package dev.tacit.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.benchmarks.trust.GeneratedProblem;
import dev.tacit.benchmarks.trust.Judgement;
import dev.tacit.benchmarks.trust.ProblemFamily;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A small part of the trust benchmark: the first problem of eight families. */
class TrustTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"SATURATION", "TWO_MODES", "PLATEAU", "ROUNDED", "FAILING", "HEAVY_TAIL", "RING", "PEAK"})
    void autoIsRightAndReliableInFewRuns(ProblemFamily family) throws IOException {
        Judgement run = Judgement.of(new GeneratedProblem(family, 0), Shipped.providers(), folder);
        assertThat(run.worst()).isLessThan(Judgement.ERRORS);
        assertThat(run.reliable()).isTrue();
        assertThat(run.runs()).isLessThan(2500);
    }

    @Test
    void anApproximationToABentRidgeIsJudgedWrong() throws IOException {
        GeneratedProblem problem = new GeneratedProblem(ProblemFamily.BANANA, 0);
        assertThat(Judgement.of(problem, Shipped.providers(), folder, "sampler.type=laplace")
                        .right())
                .isFalse();
    }
}
