package dev.tacit.core.run;

import dev.tacit.api.inference.Sampling;
import dev.tacit.core.audit.Coverage;
import dev.tacit.math.Numbers;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.Marginal;
import dev.tacit.stats.Verdict;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Draws with their weights analysed, their parameters described, and the verdict from all that the run knows. */
public record Assessment(
        Draws draws, DrawAnalysis analysis, List<Marginal> parameters, Coverage coverage, Verdict verdict) {
    /** Rounding in F above this spoils the weights and the acceptances. It is reached at 7e13. */
    private static final double COARSEST_F = 0.01;

    /**
     * Of the folder's first draws.
     *
     * @param change the advice where more draws may not do, as a clause
     */
    public static Assessment of(RunFolder folder, int count, boolean smooth, String change) throws IOException {
        ProblemRecord problem = folder.setup().orElseThrow().problem();
        Progress progress = folder.log().progress();
        Sampling.Kind kind = Objects.requireNonNullElse(progress.kind(), Sampling.Kind.WEIGHTED);
        Draws draws = folder.log().draws().first(count);
        Draws.Weighting weights = draws.weights();
        DrawAnalysis analysis =
                DrawAnalysis.of(kind, weights.logWeights(), weights.negative(), weights.groups(), smooth);
        List<Marginal> parameters =
                new ArrayList<>(draws.mapColumns(problem.dimension(), problem.forecastColumn(0), analysis::describe));
        parameters.addAll(draws.mapColumns(problem.transforms().size(), problem.dimension(), analysis::describe));
        if (draws.count() == 0) {
            List<String> reasons =
                    List.of("The run ended before its first draw. Resume it, with a larger budget if it has one.");
            return new Assessment(
                    draws,
                    analysis,
                    parameters,
                    Coverage.FULL,
                    new Verdict(OptionalDouble.empty(), Optional.of(false), reasons));
        }
        Verdict ofDraws = analysis.assess(parameters, change);
        if (kind == Sampling.Kind.APPROXIMATE) {
            return new Assessment(draws, analysis, parameters, Coverage.FULL, ofDraws);
        }
        Optional<String> rounded = rounding(draws);
        if (rounded.isPresent()) {
            return new Assessment(draws, analysis, parameters, Coverage.MOOT, ofDraws.against(List.of(rounded.get())));
        }
        Coverage coverage = Coverage.of(
                problem,
                folder.bestEstimate(),
                folder.setup().orElseThrow().estimate().modes(),
                progress.findings(),
                draws,
                analysis);
        List<String> reasons = Stream.concat(
                        coverage.missed().stream().map(fact -> fact + ": " + change + ", or raise optimizer.starts."),
                        coverage.thinTail().stream().map(fact -> fact + ": " + change + "."))
                .toList();
        return new Assessment(draws, analysis, parameters, coverage, ofDraws.against(reasons));
    }

    private static Optional<String> rounding(Draws draws) {
        double[] least = {Double.POSITIVE_INFINITY};
        draws.forEach(row -> least[0] = row.objective() < least[0] ? row.objective() : least[0]);
        return Double.isFinite(least[0]) && Math.ulp(least[0]) > COARSEST_F
                ? Optional.of(
                        "F is " + Numbers.significant(least[0], 2)
                                + " at the best draw, so rounding hides which points fit better: check the readings, their sd and their units.")
                : Optional.empty();
    }

    /** The least of the run's and each parameter's. NaN where the run's is unknown. */
    double worstEss() {
        return parameters.stream()
                .mapToDouble(Marginal::ess)
                .filter(ess -> !Double.isNaN(ess))
                .reduce(ess(), Math::min);
    }

    double ess() {
        return verdict.ess().orElse(Double.NaN);
    }
}
