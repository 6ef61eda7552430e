package dev.tacit.commands.compare;

import dev.tacit.api.InputException;
import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.LeaveOneOut;
import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finished runs of rival models on the same readings, side by side. A figure that a run cannot give is NaN. */
public record ModelComparison(List<Rival> runs) {
    /**
     * One run.
     *
     * @param evidenceGap its log evidence less the highest
     * @param evidenceGapMcse the Monte Carlo error of that
     * @param probability among the runs that have an evidence, if they are equally likely beforehand
     * @param elpdGap its leave-one-out score less the highest
     * @param elpdGapSe the standard error of that, from the readings' differences
     */
    public record Rival(
            Path folder,
            Summary summary,
            double evidenceGap,
            double evidenceGapMcse,
            double probability,
            double elpdGap,
            double elpdGapSe) {}

    /** @throws InputException unless all have the same readings, in any order */
    public static ModelComparison of(Map<Path, Summary> runs) {
        Map.Entry<Path, Summary> first = runs.entrySet().iterator().next();
        runs.forEach((folder, run) -> requireSameReadings(first.getKey(), first.getValue(), folder, run));
        Optional<Summary> likeliest = runs.values().stream()
                .filter(run -> Double.isFinite(run.logEvidence()))
                .max(Comparator.comparingDouble(Summary::logEvidence));
        double top = likeliest.map(Summary::logEvidence).orElse(Double.NaN);
        double total = runs.values().stream()
                .mapToDouble(run -> Math.exp(run.logEvidence() - top))
                .filter(Double::isFinite)
                .sum();
        Optional<double[]> best = runs.values().stream()
                .flatMap(run -> scores(run).stream())
                .max(Comparator.comparingDouble(scores -> Arrays.stream(scores).sum()));
        boolean contested = runs.values().stream()
                        .filter(run -> Double.isFinite(run.logEvidence()))
                        .count()
                > 1;
        List<Rival> rivals = new ArrayList<>();
        runs.forEach((folder, run) -> {
            double gap = contested ? run.logEvidence() - top : Double.NaN;
            double error = likeliest
                    .filter(other -> !other.equals(run))
                    .map(other -> Math.hypot(other.logEvidenceMcse(), run.logEvidenceMcse()))
                    .orElse(Double.NaN);
            Optional<double[]> gaps = scores(run).flatMap(own -> best.map(other -> Vectors.plus(own, -1, other)));
            rivals.add(new Rival(
                    folder,
                    run,
                    gap,
                    error,
                    Math.exp(gap) / total,
                    gaps.map(each -> Arrays.stream(each).sum()).orElse(Double.NaN),
                    gaps.map(LeaveOneOut::errorOfSum).orElse(Double.NaN)));
        });
        return new ModelComparison(rivals);
    }

    private static Optional<double[]> scores(Summary run) {
        return Optional.ofNullable(run.leaveOneOut())
                .map(left -> order(run).stream()
                        .mapToDouble(i -> left.readings().get(i).elpd())
                        .toArray());
    }

    /** An order that does not depend on the file's. */
    private static List<Integer> order(Summary run) {
        List<Summary.Fit> fit = run.fit();
        return IntStream.range(0, fit.size())
                .boxed()
                .sorted(Comparator.comparing(
                        fit::get,
                        Comparator.comparingDouble(Summary.Fit::observed)
                                .thenComparing(one -> Objects.toString(one.limit(), ""))
                                .thenComparing(Summary.Fit::name)
                                .thenComparingDouble(Summary.Fit::time)))
                .toList();
    }

    private static void requireSameReadings(Path first, Summary ofFirst, Path other, Summary ofOther) {
        String advice = " Models can be compared only on the same readings.";
        if (ofFirst.fit().size() != ofOther.fit().size()) {
            throw new InputException(first + " has " + ofFirst.fit().size() + " readings and " + other + " has "
                    + ofOther.fit().size() + "." + advice);
        }
        Iterator<Integer> theirs = order(ofOther).iterator();
        for (int i : order(ofFirst)) {
            Summary.Fit one = ofFirst.fit().get(i);
            Summary.Fit two = ofOther.fit().get(theirs.next());
            if (one.observed() != two.observed() || !Objects.equals(one.limit(), two.limit())) {
                boolean lower = one.observed() <= two.observed();
                Summary.Fit odd = lower ? one : two;
                throw new InputException((lower ? first : other) + " has the reading " + odd.name() + " = "
                        + Objects.toString(odd.limit(), "") + Numbers.plain(odd.observed()) + ", and "
                        + (lower ? other : first) + " has not." + advice);
            }
        }
    }
}
