package dev.tacit.core.search;

import dev.tacit.api.StopException;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.model.Model;
import dev.tacit.core.evaluate.RunMemory;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.DifferenceSteps;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.search.SearchBudget.Share;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Finds the minima and their Hessians, and remembers them for as long as their settings stay the same. */
public final class ModeFinder {
    /** Beyond so many parameters, a search by differences costs as much as a whole ensemble. */
    private static final int MANY_TO_DIFFERENCE = 20;

    private final Map<Object, Minima> minima = new HashMap<>();
    private final Map<Object, Estimate> estimates = new HashMap<>();

    /** With all that the Hessians can use again. */
    record Minima(List<Optimum> optima, Estimate.Stage stage, double[] steps, RunMemory memory, SpreadRuns runs) {}

    /**
     * @param model gets tasks done
     * @throws InputException if the budget cannot pay for a search
     */
    public synchronized Estimate estimate(
            PosteriorEngine engine,
            StageSettings plan,
            Listener listener,
            Function<List<Task>, List<TaskResult>> model) {
        SearchBudget budget = SearchBudget.of(
                SearchPrices.of(engine.posterior(), plan.ofOptimizer()),
                plan.ofSampler().find(StudyKeys.MAX_SOLVES).orElse(Double.NaN),
                plan.ofSampler().find(StudyKeys.MAX_SECONDS).orElse(Double.NaN));
        refusal(budget, engine.posterior()).ifPresent(reason -> {
            throw plan.ofSampler().error(StudyKeys.MAX_SOLVES, reason);
        });
        boolean needsBfgs = plan.choosesOptimizer()
                && plan.ofSampler().get(StudyKeys.HESSIAN).equals("bfgs");
        Object search =
                List.of(plan.file().values().getOrDefault(StudyKeys.OPTIMIZER.key(), Map.of()), budget, needsBfgs);
        WorkScope lookup = engine.scope().another(listener);
        List<?> settings = plan.hessian(lookup).settings().stream()
                .map(plan.ofSampler()::find)
                .map(String::valueOf)
                .toList();
        SearchWork.Order order = new SearchWork.Order(engine, plan, budget, listener, model);
        return estimates.computeIfAbsent(
                List.of(search, lookup.bundles(), settings),
                unknown -> HessianStage.estimate(order, minima.computeIfAbsent(search, unsought -> optimize(order))));
    }

    /** Why {@code max_solves} cannot pay for a search, if it cannot. */
    public static Optional<String> refusal(Posterior posterior, StageSettings plan) {
        double solves = plan.ofSampler().find(StudyKeys.MAX_SOLVES).orElse(Double.NaN);
        return refusal(SearchBudget.of(SearchPrices.of(posterior, plan.ofOptimizer()), solves, Double.NaN), posterior);
    }

    /**
     * Goes on from a point that a later stage has found, and forms the Hessians anew. The minima known so far stay where
     * they still have weight, and the lowest of all is the MAP. The stages' costs include those of {@code earlier}.
     *
     * @param solvesLeft what remains of the budget, or infinity. The new search takes the usual shares of it
     * @return {@code earlier} itself if that cannot pay for a search, or the model fails at the point
     */
    public static Estimate improved(
            PosteriorEngine engine,
            StageSettings plan,
            Estimate earlier,
            double[] theta,
            double solvesLeft,
            Listener listener) {
        SearchBudget budget =
                SearchBudget.of(SearchPrices.of(engine.posterior(), plan.ofOptimizer()), solvesLeft, Double.NaN);
        if (budget.solves() < budget.least()) {
            return earlier;
        }
        SearchWork.Order order = new SearchWork.Order(engine, plan, budget, listener, engine.dispatcher()::run);
        SearchWork work = searching(order, earlier.steps());
        earlier.runs().forEach(work.runs()::add);
        Descents descents = new Descents(work);
        Descents.Descent first =
                work.guard.around(() -> descents.onFrom(theta, StartWatch.Rules.toTheEnd(Share.DESCENDING)));
        if (first.point().failed()) {
            return earlier;
        }
        List<Descents.Descent> ends = new ArrayList<>(List.of(first));
        for (Mode mode : earlier.modes()) {
            if (mode.objective() < first.value() + 2 * StartWatch.FAR_ABOVE) {
                ends.add(work.guard.around(
                        () -> descents.onFrom(mode.theta(), StartWatch.Rules.toTheEnd(Share.DESCENDING))));
            }
        }
        Estimate next = HessianStage.estimate(order, settle(work, descents, ends));
        return new Estimate(
                next.modes(),
                next.outputs(),
                next.parameters(),
                next.laplaceSd(),
                next.noise(),
                next.readingSd(),
                after(earlier.optimize(), next.optimize()),
                after(earlier.hessian(), next.hessian()),
                next.steps(),
                next.runs());
    }

    /** What was said of the old MAP no longer holds. */
    private static Estimate.Stage after(Estimate.Stage old, Estimate.Stage next) {
        return new Estimate.Stage(
                old.solves() + next.solves(), old.seconds() + next.seconds(), next.notes(), next.warnings());
    }

    private static Optional<String> refusal(SearchBudget budget, Posterior posterior) {
        if (budget.solves() >= budget.least()) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%.0f solves cannot buy an answer from this sampler, which needs the MAP and Hessian of %d parameters."
                        + " The least that could is %.0f, and a full search takes about %.0f. Nothing has been spent.%s",
                budget.solves(),
                posterior.dimension(),
                budget.least(),
                budget.prices().typical(),
                withoutSearch(posterior)));
    }

    private static SearchWork searching(SearchWork.Order order, double[] steps) {
        return new SearchWork(
                "finding the MAP",
                order,
                DifferenceSteps.fitting(order.engine().posterior(), order.plan().ofOptimizer(), steps),
                RunMemory.empty(),
                new Estimate.Stage(0, 0, List.of(), List.of()));
    }

    private static Minima optimize(SearchWork.Order order) {
        SearchWork work = searching(order, new double[0]);
        Descents descents = new Descents(work);
        List<Descents.Descent> ends = work.guard.around(new MultiStartSearch(work, descents)::ends);
        if (ends.isEmpty()) {
            throw new StopException(work.meter.failures().stream()
                    .findFirst()
                    .map(first ->
                            "The model failed at the centre of the prior and at every other start: " + first.reason())
                    .orElseGet(() -> tooLittle(work)));
        }
        return settle(work, descents, ends);
    }

    private static String tooLittle(SearchWork work) {
        double least = work.budget.least();
        String time = work.meter.solves() > 0
                ? ", which take about " + Numbers.significant(least * work.seconds() / work.meter.solves(), 2)
                        + " seconds"
                : "";
        return "The budget ran out before the search had its first derivatives. An answer needs at least "
                + Numbers.count(least) + " solves" + time + ". Raise sampler.max_seconds or sampler.max_solves."
                + withoutSearch(work.posterior);
    }

    private static String withoutSearch(Posterior posterior) {
        return posterior.noise().isPresent()
                ? " The sampler \"ensemble\" needs no search, and gives an approximate answer."
                : "";
    }

    private static Minima settle(SearchWork work, Descents descents, List<Descents.Descent> ends) {
        List<Descents.Descent> kept = work.guard.around(() -> new DistinctMinima(work, descents).among(ends));
        for (Descents.Descent minimum : kept) {
            minimum.said().notes().forEach(work.scope::note);
            minimum.said().warnings().forEach(work.scope::warn);
        }
        Descents.Descent best = kept.get(0);
        if (best.fate() == StartWatch.Fate.OUT_OF_BUDGET) {
            boolean dear =
                    !work.posterior.can(Model.Ability.ADJOINT) && work.posterior.dimension() > MANY_TO_DIFFERENCE;
            work.scope.warn("The budget cut the search short, so the MAP may be inexact."
                    + (dear ? withoutSearch(work.posterior) : ""));
        } else if (!best.optimum().converged()) {
            work.scope.warn(
                    "The optimizer did not converge, so the MAP may be inexact. Test the model's derivatives with the check command, or change optimizer.step if it has none.");
        } else if (work.wasCutShort()) {
            work.scope.note("The budget cut the search short, so it may have missed other minima.");
        }
        List<Summary.Failure> failures = work.meter.failures();
        if (!failures.isEmpty()) {
            long count = failures.stream().mapToLong(Summary.Failure::count).sum();
            work.scope.note("The model failed at " + count + " points on the way to the MAP. The first time: "
                    + failures.get(0).reason());
        }
        List<Optimum> optima = kept.stream().map(Descents.Descent::optimum).toList();
        return new Minima(
                optima, work.done(), work.aids.steps().at(best.point().theta()), work.aids.memory(), work.runs());
    }
}
