package dev.tacit.sampler.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LaplaceSamplerTest extends SamplerContract {
    @Override
    protected Sampler sampler() {
        return new LaplaceSampler();
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.CONSTANT_WEIGHTS);
    }

    @Test
    void sharesDrawsBetweenModesByTheirMassAndSpendsNoSolve() {
        Problem problem = Problem.twoModes();
        Mode first = problem.modes().get(0);
        double share = 1 / (1 + Math.exp(problem.modes().get(1).logMass() - first.logMass()));
        long near = sampler().start(problem.job(Map.of(), 1, context())).next(10_000).stream()
                .filter(draw -> draw.point().theta()[0] * first.theta()[0] > 0)
                .count();
        assertThat(near / 1e4).isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / 1e4)));
        assertThat(problem.target().solves()).isZero();
    }

    @Test
    void isCaughtByTheContractWhereThePosteriorIsNotGaussian() {
        assertThatThrownBy(() -> assertRecovers(Problem.curved())).hasMessageContaining("but should be");
    }
}
