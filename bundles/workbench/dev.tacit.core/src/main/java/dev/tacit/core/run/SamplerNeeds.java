package dev.tacit.core.run;

import dev.tacit.api.InputException;
import dev.tacit.api.Settings;
import dev.tacit.api.inference.ExpectedSolves;
import dev.tacit.api.inference.Sampler;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.core.evaluate.CostMeter;
import dev.tacit.core.posterior.PosteriorEngine;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.core.study.StageSettings;
import dev.tacit.core.study.StudyKeys;
import dev.tacit.core.study.WorkScope;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a study's sampler cannot do without and expects to spend, asked before any solve is spent. */
public final class SamplerNeeds {
    private SamplerNeeds() {}

    /** @throws InputException if the study cannot meet them */
    public static Set<Sampler.Need> checked(PosteriorEngine engine, WorkScope scope, StageSettings plan) {
        SamplingJob job = beforeSearch(engine, scope, plan);
        Set<Sampler.Need> needs = asked(job, engine, scope, plan);
        Optional<String> unmet = unmet(needs, job.target());
        if (unmet.isPresent()) {
            throw refusal(plan, unmet.get());
        }
        return needs;
    }

    /** What the sampler expects to spend after the search. */
    public static ExpectedSolves solves(PosteriorEngine engine, WorkScope scope, StageSettings plan) {
        return engine.guard(scope).around(() -> plan.sampler(scope).expectedSolves(beforeSearch(engine, scope, plan)));
    }

    /** Whether it would still want the modes if it had only so many solves. */
    static boolean searchesWithin(double solves, PosteriorEngine engine, WorkScope scope, StageSettings plan) {
        return asked(beforeSearch(engine, scope, plan, solves), engine, scope, plan)
                .contains(Sampler.Need.MODES);
    }

    private static Set<Sampler.Need> asked(
            SamplingJob job, PosteriorEngine engine, WorkScope scope, StageSettings plan) {
        return engine.guard(scope).around(() -> plan.sampler(scope).needs(job));
    }

    private static SamplingJob beforeSearch(PosteriorEngine engine, WorkScope scope, StageSettings plan) {
        return beforeSearch(engine, scope, plan, Double.POSITIVE_INFINITY);
    }

    private static SamplingJob beforeSearch(PosteriorEngine engine, WorkScope scope, StageSettings plan, double most) {
        CostMeter meter = engine.meter(scope);
        double budget =
                Math.min(most, plan.ofSampler().find(StudyKeys.MAX_SOLVES).orElse(most));
        meter.budget(() -> budget);
        Target target = engine.target(meter, plan.file());
        return new SamplingJob(target, List.of(), plan.ofSampler(), new RandomStreams(plan.seed()), scope);
    }

    /** What is needed and not there, as part of a sentence. */
    static Optional<String> unmet(Set<Sampler.Need> needs, Target target) {
        if (needs.contains(Sampler.Need.ADJOINT) && !target.hasGradient()) {
            return Optional.of("a model with an adjoint, and this one has none");
        }
        if (needs.contains(Sampler.Need.RESIDUALS) && !target.hasResiduals()) {
            return Optional.of("a prediction of each reading, and this model gives a log density");
        }
        return Optional.empty();
    }

    private static InputException refusal(StageSettings plan, String need) {
        Settings table = plan.ofSampler();
        return table.error(
                StudyKeys.SAMPLER_TYPE,
                "\"" + table.get(StudyKeys.SAMPLER_TYPE) + "\" needs " + need
                        + ". Use another sampler, such as \"auto\".");
    }
}
