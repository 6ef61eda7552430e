package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Optimizer;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Target;
import dev.tacit.core.search.SearchBudget.Share;
import dev.tacit.core.search.StartWatch.Fate;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import java.util.Optional;

/** Chooses the optimizer, and runs it under watch: roughly from a start, and exactly from near a minimum. */
final class Descents {
    private static final String GAUSS_NEWTON = "gauss-newton";

    /**
     * With an adjoint, BFGS is the cheaper unless the data are so precise that it needs more gradients than this on its
     * first grid. On Darcy flow it cost half of Gauss-Newton at 50 gradients, about as much at 60 to 110, and twice at 250.
     */
    private static final int PATIENCE = 100;

    private final SearchWork work;
    private final boolean differences;
    private Optimizer optimizer;

    /** Whether BFGS has yet to show that it suits the problem. */
    private boolean onTrial;

    /**
     * Where one run of the optimizer got to.
     *
     * @param exact whether nothing is to be had from going on
     * @param said what the optimizer had to say, which matters only if this is a minimum that is kept
     */
    record Descent(Optimum optimum, Fate fate, boolean exact, WorkScope said) {
        Evaluation point() {
            return optimum.point();
        }

        double value() {
            return optimum.point().value();
        }
    }

    Descents(SearchWork work) {
        this.work = work;
        this.differences = work.posterior.model().abilities().isEmpty() && work.target.hasResiduals();
        boolean open = work.plan.choosesOptimizer()
                && work.target.hasResiduals()
                && !work.plan.ofSampler().get(StudyKeys.HESSIAN).equals("bfgs")
                && work.scope.names(Optimizer.class).contains(GAUSS_NEWTON);
        // Without an adjoint, or with few parameters, a Jacobian costs about as much as a gradient.
        this.onTrial = open && work.target.hasGradient() && !MultiStartSearch.isFew(work.posterior);
        this.optimizer =
                open && !onTrial ? work.scope.provider(Optimizer.class, GAUSS_NEWTON) : work.plan.optimizer(work.scope);
    }

    /** Up the ladder of grids, with forward differences if the model has no derivatives. */
    Descent from(double[] start, StartWatch.Rules rules) {
        work.aids.steps().useCentral(false);
        if (!onTrial) {
            return run(optimizer, work.ladder, start, rules);
        }
        onTrial = false;
        work.ration(PATIENCE);
        Descent tried = run(optimizer, work.ladder, start, rules);
        if (!work.endRation()) {
            return tried;
        }
        work.scope.note("BFGS makes slow progress, as it does on precise data, so Gauss-Newton takes over.");
        optimizer = work.scope.provider(Optimizer.class, GAUSS_NEWTON);
        return run(optimizer, work.ladder, tried.point().theta(), rules);
    }

    /** The same, on the finest grid alone. */
    Descent onFrom(double[] start, StartWatch.Rules rules) {
        work.aids.steps().useCentral(false);
        return run(optimizer, work.target, start, rules);
    }

    /** Ends a descent with central differences, and gives BFGS a try where Gauss-Newton is stuck. */
    Descent polished(Descent rough, Share share) {
        Descent best = rough;
        boolean few = MultiStartSearch.isFew(work.posterior);
        // With many parameters, a second Jacobian costs more than the bias of forward differences does.
        if (differences && (few || !best.optimum.converged()) && mayGoOn(best, share)) {
            work.aids.steps().useCentral(true);
            best = further(best, optimizer, share);
        }

        Optimizer general = work.plan.optimizer(work.scope);
        if (!best.optimum.converged() && !general.equals(optimizer) && mayGoOn(best, share)) {
            best = further(best, general, share);
        }
        return new Descent(best.optimum, best.fate, true, best.said);
    }

    /** Empty where there is none to be had for free. */
    Optional<Basin> basin(Evaluation point) {
        if (!MultiStartSearch.isFew(work.posterior)) {
            return Optional.empty();
        }
        work.aids.steps().useCentral(false);
        return work.within(Share.HESSIAN, () -> Basin.at(work.target, point)).flatMap(basin -> basin);
    }

    private Descent ended(Optimum optimum, WorkScope said) {
        if (optimum.converged() || optimum.point().failed() || !isWithinRounding(optimum.point())) {
            return new Descent(optimum, Fate.ENDED, false, said);
        }
        Optimum accepted = new Optimum(optimum.point(), true, optimum.iterations(), optimum.inverseHessian());
        return new Descent(accepted, Fate.ENDED, false, work.scope.another(Listener.SILENT));
    }

    /** Rounded outputs make F a staircase, on which no optimizer can see a fall of less than a few stairs. */
    private boolean isWithinRounding(Evaluation point) {
        double roughness = work.aids.steps().roughness(point.outputs());
        return basin(point)
                .filter(basin -> Math.pow(basin.shortfall(), 2) / 2 <= Math.min(4 * roughness, 2))
                .isPresent();
    }

    private boolean mayGoOn(Descent descent, Share share) {
        return descent.fate == Fate.ENDED
                && descent.optimum.iterations() < iterationLimit()
                && work.affords(share, 2 * work.budget.prices().iteration());
    }

    /** A limit that the user has set is not got round by starting again. */
    private int iterationLimit() {
        return optimizer.settings().stream()
                .filter(setting -> setting.key().equals("iterations"))
                .map(setting -> work.plan.ofOptimizer().get(setting))
                .mapToInt(limit -> limit instanceof Integer count ? count : Integer.MAX_VALUE)
                .findFirst()
                .orElse(Integer.MAX_VALUE);
    }

    private Descent further(Descent from, Optimizer with, Share share) {
        Descent next = run(with, work.target, from.point().theta(), StartWatch.Rules.toTheEnd(share));
        boolean spoilt = next.fate != Fate.ENDED && from.optimum.converged();
        return next.value() <= from.value() && !spoilt ? next : from;
    }

    private Descent run(Optimizer with, Target target, double[] start, StartWatch.Rules rules) {
        StartWatch watch = new StartWatch(work, rules);
        WorkScope said = work.scope.another(Listener.SILENT);
        return work.watched(watch, () -> with.minimize(target, start, work.plan.ofOptimizer(), said))
                .map(optimum -> ended(optimum, said))
                .orElseGet(() -> {
                    Evaluation point = watch.lowest().orElseGet(() -> Evaluation.failed(start, "it was not run"));
                    return new Descent(new Optimum(point, false, 0, Optional.empty()), watch.fate(), false, said);
                });
    }
}
