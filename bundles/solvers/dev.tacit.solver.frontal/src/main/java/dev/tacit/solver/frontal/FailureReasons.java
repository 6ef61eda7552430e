package dev.tacit.solver.frontal;

import java.util.Arrays;
import java.util.Optional;

/** Why a system has no solution. */
final class FailureReasons {
    private FailureReasons() {}

    static Optional<String> ofFactor(EliminationPlan plan, boolean badPivot) {
        if (!plan.grounded()) {
            return Optional.of("the system is singular: part of the grid reaches no fixed head and no leak");
        }
        return badPivot
                ? Optional.of(
                        "the system is not positive definite: kappa is not finite and positive, or varies too much")
                : Optional.empty();
    }

    /** Adds the failure of a solution that is not finite, and fills the rows of a failed system with NaN. */
    static Optional<String> screen(Optional<String> earlier, double[]... rows) {
        Optional<String> failure = earlier;
        for (double[] row : rows) {
            if (failure.isEmpty() && !finite(row)) {
                failure = Optional.of("the solution is not finite");
            }
        }
        if (failure.isPresent()) {
            for (double[] row : rows) {
                Arrays.fill(row, Double.NaN);
            }
        }
        return failure;
    }

    private static boolean finite(double[] row) {
        for (double value : row) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
