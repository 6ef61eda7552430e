package dev.tacit.core.search;

import dev.tacit.api.Settings;
import dev.tacit.api.model.Model;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.study.StudyKeys;

/**
 * About what the parts of a search cost, in fine solves.
 *
 * @param iteration one step with its derivatives
 * @param hessian what the Gauss-Newton Hessian adds to the last step
 * @param typical a whole search with the study's settings
 */
public record SearchPrices(double iteration, double hessian, double least, double typical) {
    /** Typical numbers of steps from one start to a minimum, and of starts, on the problems of the tests and benchmarks. */
    private static final int STEPS = 12;

    private static final int STARTS = 3;

    public static SearchPrices of(Posterior posterior, Settings optimizer) {
        double m = posterior.dimension();
        boolean residuals = posterior.noise().isPresent();
        boolean few = MultiStartSearch.isFew(posterior);
        double iteration;
        double hessian;
        if (posterior.can(Model.Ability.ADJOINT)) {
            // Products are made in parts of 32, each with a forward solve.
            double jacobian = Math.ceil(Math.min(m, posterior.performer().outputs()) * 33.0 / 32);
            iteration = few && residuals ? jacobian + 1 : 2;
            hessian = residuals ? jacobian : 4 * m + 2;
        } else {
            iteration = residuals ? m + 2 : 2 * m + 2;
            hessian = residuals ? 0 : 2 * m * (2 * m + 1);
        }
        double least = (few || iteration == 2 ? 3 : 2) * iteration + hessian;
        int starts = optimizer.find(StudyKeys.STARTS).orElse(few ? STARTS : 1);
        double sweep = few && starts > 1 ? PriorSweep.USUAL : 0;
        return new SearchPrices(iteration, hessian, least, sweep + starts * STEPS * iteration + hessian);
    }
}
