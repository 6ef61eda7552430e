package dev.tacit.core.run;

import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.Target;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.WorkScope;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Goal;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Whether a run searches for the MAP. A sampler may do without where the budget is small, and a budget of time says
 * nothing of that until the model has been timed. So every sampler starts with a pace, from here or from the search.
 *
 * @param timing what the runs that timed it cost
 */
record SearchDecision(boolean search, Estimate.Stage timing) {
    /** Of the time allowed. A model's first runs are its slowest, so batches are timed until this is spent. */
    private static final double TIMING_SHARE = 0.02;

    /** Of the solves allowed, the most in a timed batch. A full batch of a large machine could be all of them. */
    private static final double BATCH_SHARE = 0.1;

    /** @param needs the sampler's, before any limit on time */
    static SearchDecision of(
            Set<Sampler.Need> needs, Goal goal, PosteriorEngine engine, WorkScope scope, StageSettings plan) {
        boolean wanted = needs.contains(Sampler.Need.MODES);
        double allowed = goal.maxSeconds();
        // A search that is made in any case shows the pace itself.
        if (Double.isNaN(allowed) || (wanted && SamplerNeeds.searchesWithin(1, engine, scope, plan))) {
            return new SearchDecision(wanted, new Estimate.Stage(0, 0, List.of(), List.of()));
        }
        long most = Double.isNaN(goal.maxSolves()) ? Long.MAX_VALUE : (long) Math.ceil(BATCH_SHARE * goal.maxSolves());
        boolean search;
        Target target = engine.target(engine.meter(scope), plan.file());
        RandomGenerator random = new RandomStreams(plan.seed()).at(Long.MIN_VALUE, 0);
        DoubleSupplier seconds = scope.stopwatch();
        do {
            double start = seconds.getAsDouble();
            double[][] batch = Stream.generate(() -> Vectors.gaussian(target.dimension(), random))
                    .limit(Math.min(most, engine.dispatcher().width()))
                    .toArray(double[][]::new);
            target.values(batch);
            double end = seconds.getAsDouble();
            // Sampling goes by the mean pace, and must not find more room than this choice did.
            double each = Math.min((end - start) / batch.length, end / target.solves());
            search = wanted && SamplerNeeds.searchesWithin((allowed - end) / Math.max(1e-9, each), engine, scope, plan);
        } while (wanted && !search && seconds.getAsDouble() < TIMING_SHARE * allowed);
        return new SearchDecision(
                search, new Estimate.Stage(target.solves(), seconds.getAsDouble(), List.of(), List.of()));
    }
}
