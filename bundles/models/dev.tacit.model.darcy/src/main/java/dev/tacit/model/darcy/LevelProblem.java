package dev.tacit.model.darcy;

import dev.tacit.api.model.Outcome;
import java.util.List;
import java.util.Optional;

/**
 * All that one level solves.
 *
 * @param wellLoads a load for each state. That of {@code baseState} is empty, because it depends on kappa
 * @param baseState the state that is the aquifer as it always is, or {@link OutputTerms#NONE}
 * @param wanted the nodes that the outputs read
 */
record LevelProblem(Equations equations, OutputTerms outputs, List<double[]> wellLoads, int baseState, int[] wanted) {

    int states() {
        return wellLoads.size();
    }

    double[] load(int state, double[] kappa) {
        return state == baseState ? equations.load(kappa) : wellLoads.get(state);
    }

    /** The outputs, or why there are none. */
    Outcome outcome(double[] logKappa, double[] kappa, double[][] atWanted, Optional<String> failure) {
        if (failure.isPresent()) {
            return new Outcome.Failure(failure.get());
        }
        double[] values = outputs.values(logKappa, kappa, atWanted);
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return new Outcome.Failure("the heads overflow: ln K is too far from 0");
            }
        }
        return new Outcome.Values(values);
    }
}
