package dev.tacit.core.audit;

import dev.tacit.api.inference.Mode;
import dev.tacit.math.Logs;
import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.store.data.Audit;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.Findings;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether the draws cover all the mass that the run has evidence of. It spends no solves.
 *
 * @param missed what lies apart from the draws. Each is a sentence without its advice
 * @param thinTail the same for the worst tail that the draws fall short of
 * @param suspect whether a tail looks thin enough to be worth more draws
 * @param hopeless whether more draws of the same sampler are a waste
 */
public record Coverage(List<String> missed, Optional<String> thinTail, boolean suspect, boolean hopeless) {
    public static final Coverage FULL = new Coverage(List.of(), Optional.empty(), false, false);

    /** For draws that are wrong for a reason that no coverage can mend. */
    public static final Coverage MOOT = new Coverage(List.of(), Optional.empty(), false, true);

    /** A share of the mass that no run may leave out. */
    private static final double MATTERS = 0.05;

    /** Laplace's estimate of a mode's mass is seldom this many times too large. */
    private static final double LAPLACE_ERROR = 10;

    /** Where the density is 20 times that at the MAP and at every draw, the draws have not been. */
    private static final double MUCH_LOWER = 3;

    /** In sds: minima that are nearer than this are one. */
    private static final double APART = 3;

    /** A scout that lands in an ordinary tail stands for far too much, so this many of the heaviest are not counted. */
    private static final int LUCKY_SCOUTS = 2;

    /**
     * @param estimate the best minima known
     * @param started those that the sampler had
     */
    public static Coverage of(
            ProblemRecord problem,
            Estimate estimate,
            List<Mode> started,
            Findings findings,
            Draws draws,
            DrawAnalysis analysis) {
        if (!estimate.hasMap() || !analysis.usable()) {
            return FULL;
        }
        List<String> missed = new ArrayList<>();
        lowerPoint(problem, estimate, findings.lowest(), draws).ifPresent(missed::add);
        emptyMode(problem, estimate.modes(), started, draws, analysis.weights()).ifPresent(missed::add);
        Audit audit = findings.audit();
        // The valleys of a minimum that is far from the best say nothing of the posterior.
        if (audit == null || muchLower(findings.lowest(), estimate)) {
            return new Coverage(missed, Optional.empty(), false, !missed.isEmpty());
        }
        double[] logMasses =
                estimate.modes().stream().mapToDouble(Mode::logMass).sorted().toArray();
        double elsewhere = Logs.sum(Arrays.copyOf(logMasses, logMasses.length - 1));
        List<TailGap> gaps = new ArrayList<>();
        List<DoubleSummaryStatistics> ranges = new ArrayList<>();
        draws.mapColumns(0, problem.dimension(), values -> {
            audit.profiles().stream()
                    .filter(profile -> profile.parameter() == ranges.size())
                    .forEach(profile -> gaps.addAll(TailGap.of(
                            profile,
                            elsewhere,
                            theta -> inUnits(problem, profile.parameter(), theta),
                            values,
                            analysis)));
            return ranges.add(Arrays.stream(values).summaryStatistics());
        });
        Optional<String> thin = gaps.stream()
                .filter(TailGap::spoils)
                .max(Comparator.comparingDouble(TailGap::shift))
                .map(gap -> describe(problem, gap));
        if (missed.isEmpty() && thin.isEmpty()) {
            plateau(problem, audit.scouts(), ranges, analysis.logMeanWeight().orElse(Logs.sum(logMasses)))
                    .ifPresent(missed::add);
        }
        return new Coverage(
                missed,
                thin,
                gaps.stream().anyMatch(TailGap::suspect),
                !missed.isEmpty() || gaps.stream().anyMatch(TailGap::gross));
    }

    private static boolean muchLower(Findings.@Nullable Point lowest, Estimate estimate) {
        return lowest != null && lowest.objective() < estimate.map().objective() - MUCH_LOWER;
    }

    private static Optional<String> lowerPoint(
            ProblemRecord problem, Estimate estimate, Findings.@Nullable Point lowest, Draws draws) {
        if (lowest == null || !muchLower(lowest, estimate)) {
            return Optional.empty();
        }
        DoubleSummaryStatistics reached = new DoubleSummaryStatistics();
        draws.forEach(row -> reached.accept(row.objective()));
        return lowest.objective() < reached.getMin() - MUCH_LOWER
                ? Optional.of(say(
                        "A run of the model at %s fits far better than the MAP and every draw (F is %.1f lower)",
                        place(problem, lowest.theta()),
                        Math.min(reached.getMin(), estimate.map().objective()) - lowest.objective()))
                : Optional.empty();
    }

    /** Each draw belongs to the mode whose Laplace approximation is highest there. */
    private static Optional<String> emptyMode(
            ProblemRecord problem, List<Mode> best, List<Mode> started, Draws draws, double[] weights) {
        // A minimum that a later search has dropped holds no mass, but may well hold the draws.
        List<Mode> modes = Stream.concat(
                        best.stream(),
                        started.stream()
                                .filter(old ->
                                        best.stream().allMatch(mode -> Vectors.norm(mode.whiten(old.theta())) > APART)))
                .toList();
        if (modes.size() == 1) {
            return Optional.empty();
        }
        double[] expected = Logs.shares(best.stream().mapToDouble(Mode::logMass).toArray());
        double[] byWeight = new double[modes.size()];
        double[] byCount = new double[modes.size()];
        int[] next = {0};
        draws.forEach(row -> {
            double[] theta = Arrays.copyOf(row.values(), problem.dimension());
            double[] heights = modes.stream()
                    .mapToDouble(mode -> mode.objective() + Math.pow(Vectors.norm(mode.whiten(theta)), 2) / 2)
                    .toArray();
            int home = IntStream.range(0, heights.length)
                    .reduce((a, b) -> heights[b] < heights[a] ? b : a)
                    .orElseThrow();
            byWeight[home] += weights[next[0]++];
            byCount[home] += 1.0 / weights.length;
        });
        return IntStream.range(0, expected.length)
                .filter(i -> expected[i] > Math.max(MATTERS, LAPLACE_ERROR * Math.max(byWeight[i], byCount[i])))
                .mapToObj(i -> say(
                        "The draws miss a mode at %s, which holds about %.0f%% of the posterior",
                        place(problem, modes.get(i).theta()), 100 * expected[i]))
                .findFirst();
    }

    private static Optional<String> plateau(
            ProblemRecord problem,
            List<Audit.Scout> scouts,
            List<DoubleSummaryStatistics> ranges,
            double logMassDrawn) {
        List<Audit.Scout> outside = scouts.stream()
                .filter(scout -> IntStream.range(0, ranges.size())
                        .anyMatch(k -> scout.theta()[k] < ranges.get(k).getMin()
                                || scout.theta()[k] > ranges.get(k).getMax()))
                .toList();
        double logMass = Logs.sum(outside.stream()
                .skip(LUCKY_SCOUTS)
                .mapToDouble(Audit.Scout::logMass)
                .toArray());
        double share = Math.exp(logMass - Logs.sum(logMass, logMassDrawn));
        return share > MATTERS / 2
                ? Optional.of(say(
                        "Points spread over the prior put %.0f%% or more of the posterior beyond all the draws, as at %s",
                        100 * share, place(problem, outside.get(0).theta())))
                : Optional.empty();
    }

    private static String describe(ProblemRecord problem, TailGap gap) {
        String name = problem.names().get(gap.parameter());
        return say(
                "The draws fall short of the %s tail of %s. They put 5%% of the posterior beyond %s, but the valley of F holds about %.0f%% there%s",
                gap.side() > 0 ? "upper" : "lower",
                name,
                value(problem, gap.parameter(), gap.edge()),
                100 * gap.share(),
                gap.longer() ? ", and reaches further" : "");
    }

    private static String place(ProblemRecord problem, double[] theta) {
        int shown = Math.min(theta.length, 4);
        return IntStream.range(0, shown)
                .mapToObj(k -> problem.names().get(k) + " = " + value(problem, k, theta[k]))
                .collect(Collectors.joining(", ", "", shown < theta.length ? ", ..." : ""));
    }

    private static String value(ProblemRecord problem, int k, double theta) {
        return Numbers.significant(inUnits(problem, k, theta), 3);
    }

    /** From the stored table of the prior's map, so that no provider is needed. */
    private static double inUnits(ProblemRecord problem, int k, double theta) {
        double[] table = problem.transform(k);
        if (table.length == 0) {
            return theta;
        }
        double first = ProblemRecord.node(0, table.length);
        double at = (theta - first) / (ProblemRecord.node(1, table.length) - first);
        int i = (int) Math.max(0, Math.min(table.length - 2, at));
        return table[i] + (at - i) * (table[i + 1] - table[i]);
    }

    private static String say(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
