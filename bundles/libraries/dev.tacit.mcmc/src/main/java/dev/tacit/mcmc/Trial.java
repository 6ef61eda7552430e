package dev.tacit.mcmc;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** One Metropolis-Hastings decision, against the uniform number u. A failed point is refused. */
record Trial(State from, double[] wanted, ToDoubleFunction<State> logRatio, double u) implements Move {
    @Override
    public Optional<Step> advance(State to) {
        double log = to.point().failed() ? Double.NaN : from.value() - to.value() + logRatio.applyAsDouble(to);
        double acceptance = Double.isNaN(log) ? 0 : Math.exp(Math.min(0, log));
        return Optional.of(new Step(u < acceptance ? to : from, acceptance, Step.Ending.NORMAL));
    }
}
