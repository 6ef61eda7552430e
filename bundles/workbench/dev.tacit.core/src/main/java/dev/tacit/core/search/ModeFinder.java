package dev.tacit.core.search;

import dev.tacit.api.inference.Hessian;
import dev.tacit.api.inference.Mode;
import dev.tacit.api.inference.Optimum;
import dev.tacit.api.inference.Precision;
import dev.tacit.api.inference.Target;
import dev.tacit.api.model.Scalars;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.core.posterior.LaplaceSpread;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.study.Listener;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StopGuard;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the minima and their Hessians, and remembers them for as long as their settings stay the same. */
public final class ModeFinder {
    /** A minimum with less than this share of the largest one's mass is dropped. */
    private static final double LEAST_LOG_SHARE = Math.log(1e-6);

    private final Map<Object, Minima> minima = new HashMap<>();
    private final Map<Object, Estimate> estimates = new HashMap<>();

    private record Minima(List<Optimum> optima, Estimate.Stage stage) {}

    /** One stage's scope, account and clock. */
    private static final class Work {
        final WorkScope scope;
        final CostMeter meter;
        final Target target;
        final StopGuard guard;
        final long started = System.nanoTime();

        Work(
                String activity,
                PosteriorEngine engine,
                StageSettings plan,
                Listener listener,
                Function<List<Task>, List<TaskResult>> model) {
            scope = engine.scope().another(listener);
            guard = engine.guard(scope);
            meter = new CostMeter(
                    tasks -> {
                        listener.progress(activity, 0, 0);
                        return model.apply(tasks);
                    },
                    guard);
            target = engine.target(meter, plan.file());
        }

        Estimate.Stage done() {
            return new Estimate.Stage(
                    meter.solves(), (System.nanoTime() - started) / 1e9, scope.notes(), scope.warnings());
        }
    }

    /** @param model gets tasks done */
    public synchronized Estimate estimate(
            PosteriorEngine engine,
            StageSettings plan,
            Listener listener,
            Function<List<Task>, List<TaskResult>> model) {
        Object search = plan.file().values().getOrDefault(StudyKeys.OPTIMIZER.key(), Map.of());
        WorkScope lookup = engine.scope().another(listener);
        List<?> settings = plan.hessian(lookup).settings().stream()
                .map(plan.ofSampler()::find)
                .map(String::valueOf)
                .toList();
        Object key = List.of(search, lookup.bundles(), settings);
        Estimate known = estimates.get(key);
        if (known != null) {
            return known;
        }
        Minima found = minima.get(search);
        if (found == null) {
            found = optimize(engine, plan, new Work("finding the MAP", engine, plan, listener, model));
            minima.put(search, found);
        }
        Estimate estimate =
                curve(engine.posterior(), plan, found, new Work("forming the Hessian", engine, plan, listener, model));
        estimates.put(key, estimate);
        return estimate;
    }

    private static Minima optimize(PosteriorEngine engine, StageSettings plan, Work work) {
        boolean scalars = engine.posterior().model().inputs() instanceof Scalars;
        MultiStartSearch search =
                new MultiStartSearch(work.target, scalars, plan.optimizer(work.scope), plan.ofOptimizer(), work.scope);
        List<Optimum> optima = work.guard.around(search::minima);
        List<Summary.Failure> failures = work.meter.failures();
        if (!failures.isEmpty()) {
            long count = failures.stream().mapToLong(Summary.Failure::count).sum();
            work.scope.note("The model failed at " + count + " points on the way to the MAP. The first time: "
                    + failures.get(0).reason());
        }
        return new Minima(optima, work.done());
    }

    private static Estimate curve(Posterior posterior, StageSettings plan, Minima found, Work work) {
        Hessian hessian = plan.hessian(work.scope);
        List<Mode> modes = new ArrayList<>();
        for (Optimum optimum : found.optima()) {
            Precision precision =
                    work.guard.around(() -> hessian.at(work.target, optimum, plan.ofSampler(), work.scope));
            modes.add(new Mode(optimum.point().theta(), optimum.point().value(), precision));
        }
        Mode map = modes.get(0);
        double largest = modes.stream().mapToDouble(Mode::logMass).max().orElseThrow();
        modes.removeIf(mode -> mode != map && mode.logMass() < largest + LEAST_LOG_SHARE);
        if (modes.size() > 1) {
            work.scope.note(
                    "F has " + modes.size()
                            + " distinct minima, so the posterior has several modes. The MAP and the Laplace sds are those of the lowest.");
        }
        double[] outputs = found.optima().get(0).point().outputs();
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
                laplaceSd(posterior, map),
                ofNoise,
                sd,
                found.stage(),
                work.done());
    }

    /** sd(theta) times the slope of the map to the user's units. */
    private static double[] laplaceSd(Posterior posterior, Mode map) {
        return LaplaceSpread.of(posterior, map);
    }
}
