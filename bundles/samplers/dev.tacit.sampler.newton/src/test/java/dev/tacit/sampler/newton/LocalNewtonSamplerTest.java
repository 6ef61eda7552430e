package dev.tacit.sampler.newton;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Sampler;
import dev.tacit.mcmc.kernel.ChainState;
import dev.tacit.mcmc.kernel.DerivativeOrder;
import dev.tacit.mcmc.kernel.Proposal;
import dev.tacit.testkit.Problem;
import dev.tacit.testkit.SamplerContract;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class LocalNewtonSamplerTest extends SamplerContract {
    private Sampler twin;

    @Override
    protected Sampler sampler() {
        return twin == null ? new LocalNewtonSampler() : twin;
    }

    @Override
    protected Set<Claim> claims() {
        return Set.of(Claim.EXACT, Claim.SEVERAL_MODES);
    }

    @Test
    void theContractCatchesAMissingProposalRatio() {
        twin = brokenTwin((from, to, ratio) -> 0);
        assertThatThrownBy(() -> assertRecovers(Problem.curved())).hasMessageContaining("but should be");
    }

    @Test
    void theContractCatchesMissingDeterminants() {
        twin = brokenTwin((from, to, ratio) -> ratio - (logDeterminant(to) - logDeterminant(from)) / 2);
        assertThatThrownBy(() -> assertRecovers(Problem.curved())).hasMessageContaining("but should be");
    }

    private static double logDeterminant(ChainState state) {
        return new ModifiedCholesky(state.hessian()).logDeterminant();
    }

    private interface Fault {
        double logRatio(ChainState from, ChainState to, double right);
    }

    private static Sampler brokenTwin(Fault fault) {
        Proposal right = new NewtonStep(true);
        Proposal wrong = new Proposal() {
            @Override
            public double[] draw(ChainState from, Mode frame, double step, RandomGenerator random) {
                return right.draw(from, frame, step, random);
            }

            @Override
            public double logRatio(ChainState from, ChainState to, Mode frame, double step) {
                return fault.logRatio(from, to, right.logRatio(from, to, frame, step));
            }
        };
        return new NewtonSampler(DerivativeOrder.CURVATURE, wrong) {
            @Override
            public String description() {
                return "Stochastic Newton with a fault.";
            }
        };
    }
}
