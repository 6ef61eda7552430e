package dev.tacit.mcmc.kernel;

import dev.tacit.api.inference.Mode;
import java.util.random.RandomGenerator;

/** Accepts a proposal with probability min(1, exp(F(from) - F(to)) q(from | to) / q(to | from)). */
public record MetropolisHastings(Proposal proposal, Traits traits) implements Kernel {
    @Override
    public double firstStep(Mode mode) {
        return proposal.firstStep(mode);
    }

    @Override
    public Move begin(ChainState from, Mode frame, double step, double width, RandomGenerator random) {
        double[] wanted = proposal.draw(from, frame, step, random);
        return new AcceptanceTest(from, wanted, to -> proposal.logRatio(from, to, frame, step), random.nextDouble());
    }
}
