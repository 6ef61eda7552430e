package dev.tacit.mcmc.kernel;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One Metropolis-Hastings decision, against the uniform number u. A failed point is refused. */
record AcceptanceTest(ChainState from, double[] wanted, ToDoubleFunction<ChainState> logRatio, double u)
        implements Move {
    @Override
    public Optional<Transition> advance(ChainState to) {
        double log = to.point().failed() ? Double.NaN : from.value() - to.value() + logRatio.applyAsDouble(to);
        double acceptance = Double.isNaN(log) ? 0 : Math.exp(Math.min(0, log));
        return Optional.of(new Transition(u < acceptance ? to : from, acceptance, Transition.Ending.NORMAL));
    }
}
