package dev.tacit.core.run;

import dev.tacit.api.inference.Sampling;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.stats.Verdict;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Draws with their weights analysed, their parameters described, and the verdict on them. */
public record Assessment(Draws draws, DrawAnalysis analysis, List<Marginal> parameters, Verdict verdict) {
    public static Assessment of(ProblemRecord problem, Sampling.@Nullable Kind kind, Draws draws, boolean smooth) {
        Draws.Weighting weights = draws.weights();
        DrawAnalysis analysis = DrawAnalysis.of(
                kind == null ? Sampling.Kind.WEIGHTED : kind,
                weights.logWeights(),
                weights.negative(),
                weights.groups(),
                smooth);
        List<Marginal> parameters =
                new ArrayList<>(draws.mapColumns(problem.dimension(), problem.forecastColumn(0), analysis::describe));
        parameters.addAll(draws.mapColumns(problem.transforms().size(), problem.dimension(), analysis::describe));
        Verdict verdict = draws.count() == 0
                ? new Verdict(
                        OptionalDouble.empty(),
                        Optional.of(false),
                        List.of("The run ended before its first draw. Resume it, with a larger budget if it has one."))
                : analysis.assess(parameters);
        return new Assessment(draws, analysis, parameters, verdict);
    }

    double ess() {
        return verdict.ess().orElse(0);
    }
}
