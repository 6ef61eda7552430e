package dev.tacit.core.search;

import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Optimum;
import dev.tacit.core.posterior.DifferenceSteps;
import dev.tacit.core.posterior.LaplaceSpread;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.search.ModeFinder.Minima;
import dev.tacit.core.search.SearchBudget.Share;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.store.data.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Forms the Hessian at each minimum, and makes the estimate of them. */
final class HessianStage {
    /** A minimum with less than this share of the largest one's mass is dropped. */
    private static final double LEAST_LOG_SHARE = Math.log(1e-6);

    private static final String CHEAPEST = "gauss-newton";

    private HessianStage() {}

    /** Where the budget cannot pay for the Hessian that was asked for, the MAP gets the cheapest, and other minima none. */
    private static List<Mode> modes(SearchWork work, List<Optimum> optima) {
        Function<Hessian, Function<Optimum, Mode>> with = hessian -> optimum -> new Mode(
                optimum.point().theta(),
                optimum.point().value(),
                work.guard.around(() -> hessian.at(work.target, optimum, work.plan.ofSampler(), work.scope)));
        Function<Optimum, Mode> asked = with.apply(work.plan.hessian(work.scope));
        List<Mode> modes = new ArrayList<>();
        for (Optimum optimum : optima) {
            // A halted optimizer hands on no estimate of its own.
            boolean halted = optimum.iterations() == 0
                    && !optimum.converged()
                    && optimum.inverseHessian().isEmpty();
            Optional<Mode> mode =
                    halted && work.plan.ofSampler().get(StudyKeys.HESSIAN).equals("bfgs")
                            ? Optional.empty()
                            : work.within(Share.HESSIAN, () -> asked.apply(optimum));
            if (mode.isEmpty() && modes.isEmpty()) {
                if (!work.plan.ofSampler().get(StudyKeys.HESSIAN).equals(CHEAPEST)) {
                    work.scope.warn("The budget cannot pay for that Hessian, so the " + CHEAPEST + " one replaces it.");
                }
                work.lift();
                mode = Optional.of(
                        with.apply(work.scope.provider(Hessian.class, CHEAPEST)).apply(optimum));
            } else if (mode.isEmpty()) {
                work.scope.warn("F has another minimum, which is left out as the budget cannot pay for its Hessian.");
            }
            mode.ifPresent(modes::add);
        }
        return modes;
    }

    /** Only a scalar whose Laplace approximation is its prior can be deaf, so the others cost no run. */
    private static void warnOfDeafParameters(SearchWork work, Mode map, double[] outputs) {
        double[] sd = map.precision().standardDeviations();
        List<Integer> suspects = new ArrayList<>();
        for (int k : work.posterior.problem().scalars()) {
            if (Math.abs(sd[k] - 1) < 1e-6 && Math.abs(map.theta()[k]) < 0.05) {
                suspects.add(k);
            }
        }
        List<String> names = work.posterior.problem().names();
        work.within(Share.HESSIAN, () -> DeafParameters.among(work.target, names, map.theta(), outputs, suspects))
                .flatMap(sentence -> sentence)
                .ifPresent(work.scope::warn);
    }

    static Estimate estimate(SearchWork.Order order, Minima found) {
        Posterior posterior = order.engine().posterior();
        DifferenceSteps steps = DifferenceSteps.fixed(posterior, order.plan().ofOptimizer(), found.steps());
        // The Jacobians that the search ended on are remembered, and central ones are preferred.
        steps.useCentral(false);
        SearchWork work = new SearchWork(
                "forming the Hessian", order, steps, found.memory().copy(), found.stage());
        List<Mode> modes = modes(work, found.optima());
        Mode map = modes.get(0);
        double largest = modes.stream().mapToDouble(Mode::logMass).max().orElseThrow();
        modes.removeIf(mode -> mode != map && mode.logMass() < largest + LEAST_LOG_SHARE);
        if (modes.size() > 1) {
            work.scope.note(
                    "F has " + modes.size()
                            + " distinct minima, so the posterior has several modes. The MAP and the Laplace sds are those of the lowest.");
        }
        double[] outputs = found.optima().get(0).point().outputs();
        warnOfDeafParameters(work, map, outputs);
        double[] predictions = posterior.predictions(outputs);
        double[] ofNoise =
                posterior.noise().map(noise -> noise.estimate(predictions)).orElse(new double[0]);
        double[] sd = posterior.noise().map(noise -> noise.sd(predictions)).orElse(new double[0]);
        List<double[]> parameters =
                modes.stream().map(mode -> posterior.parameters(mode.theta())).toList();
        return new Estimate(
                List.copyOf(modes),
                outputs,
                parameters,
                LaplaceSpread.of(posterior, map),
                ofNoise,
                sd,
                found.stage(),
                work.done(),
                found.steps(),
                found.runs().around(map, outputs));
    }
}
