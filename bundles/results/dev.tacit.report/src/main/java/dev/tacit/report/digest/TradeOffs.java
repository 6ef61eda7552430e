package dev.tacit.report.digest;

import dev.tacit.math.Vectors;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds scalars that the readings fix only in combination. Each is regressed on up to three other parameters, picked one
 * at a time, in the prior's normal scores. Pairs alone would miss three of which only the sum is known.
 */
public final class TradeOffs {
    public static final int MOST_EXAMINED = 300;

    private static final int MOST_PARTNERS = 3;
    /** That of a pair whose correlation is 0.8. */
    private static final double LEAST_EXPLAINED = 0.64;
    /** A partner must take away this share of the variance that is left. */
    private static final double LEAST_GAIN = 0.15;

    private final int[] examined;
    private final double[][] posterior;
    private final double[][] prior;
    private final double effective;

    /**
     * @param rising whether the parameter rises with its first partner
     * @param explained the share of its posterior variance that goes once the partners are known
     */
    public record TradeOff(int parameter, List<Integer> partners, boolean rising, double explained) {}

    private TradeOffs(StoredRun run, int[] resampled, double effective) {
        ProblemRecord problem = run.problem();
        this.effective = effective;
        double[] shares = IntStream.range(0, problem.dimension())
                .mapToDouble(k -> Narrowing.ofParameter(run, k).share())
                .toArray();
        examined = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -shares[k]))
                .limit(MOST_EXAMINED)
                .mapToInt(k -> k)
                .sorted()
                .toArray();
        List<double[]> rows = new ArrayList<>();
        run.draws()
                .forEachOf(
                        resampled,
                        row -> rows.add(Arrays.stream(examined)
                                .mapToDouble(k -> row.values()[problem.parameterColumn(k)])
                                .toArray()));
        int[] scalars = problem.scalars();
        posterior = new double[examined.length][];
        prior = new double[examined.length][];
        for (int c = 0; c < examined.length; c++) {
            int column = c;
            int scalar = Arrays.binarySearch(scalars, examined[c]);
            ParameterTransform transform = ParameterTransform.of(problem, examined[c]);
            posterior[c] = standardised(rows.stream()
                    .mapToDouble(row -> transform.inverse(row[column]))
                    .toArray());
            // The prior ties no coefficient to anything.
            prior[c] = standardised(run.prior().scalars().stream()
                    .mapToDouble(row -> scalar < 0 ? 0 : transform.inverse(row[scalar]))
                    .toArray());
        }
    }

    /**
     * The closest first, and each set of parameters once. A tie that the prior already had is left out.
     *
     * @param effective how many independent draws the resampled ones are worth
     */
    public static List<TradeOff> of(StoredRun run, int[] resampled, double effective) {
        TradeOffs search = new TradeOffs(run, resampled, effective);
        Set<Set<Integer>> seen = new HashSet<>();
        return IntStream.range(0, search.examined.length)
                .filter(c -> run.problem().parameters().get(search.examined[c]).scalar())
                .mapToObj(search::regress)
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(found -> -found.explained()))
                .filter(found -> seen.add(Stream.concat(Stream.of(found.parameter()), found.partners().stream())
                        .collect(Collectors.toSet())))
                .toList();
    }

    private Optional<TradeOff> regress(int subject) {
        double[][] left = posterior.clone();
        double[][] leftBefore = prior.clone();
        List<Integer> partners = new ArrayList<>();
        // By chance, -n ln(1 - gain) is chi-squared with one degree of freedom, and p^2 pairs are tried.
        double needed = Math.max(LEAST_GAIN, -Math.expm1(-(4 * Math.log(examined.length) + 8) / effective));
        while (partners.size() < MOST_PARTNERS && variance(left[subject]) > 0.02) {
            int best = IntStream.range(0, left.length)
                    .filter(c -> c != subject)
                    .boxed()
                    .max(Comparator.comparingDouble(c -> gain(left[subject], left[c])))
                    .orElse(subject);
            if (best == subject || gain(left[subject], left[best]) < needed) {
                break;
            }
            partners.add(best);
            sweep(left, best);
            sweep(leftBefore, best);
        }
        double unexplained = variance(left[subject]);
        double before = variance(prior[subject]) > 0 ? variance(leftBefore[subject]) : 1;
        return partners.isEmpty() || unexplained > (1 - LEAST_EXPLAINED) * before
                ? Optional.empty()
                : Optional.of(new TradeOff(
                        examined[subject],
                        partners.stream().map(c -> examined[c]).toList(),
                        Vectors.dot(posterior[subject], posterior[partners.get(0)]) > 0,
                        1 - unexplained));
    }

    /** The squared correlation. */
    private static double gain(double[] a, double[] b) {
        double product = Vectors.dot(a, b);
        return variance(b) > 1e-12 ? product * product / (variance(a) * variance(b)) : 0;
    }

    /** Takes from each column what one of them explains. */
    private static void sweep(double[][] columns, int known) {
        double[] by = columns[known];
        double size = variance(by);
        if (size > 1e-12) {
            Arrays.setAll(columns, c -> Vectors.plus(columns[c], -Vectors.dot(columns[c], by) / size, by));
        }
    }

    private static double variance(double[] column) {
        return Vectors.dot(column, column);
    }

    /** With mean 0 and length 1, or all 0 where the values are the same. */
    private static double[] standardised(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        double[] centred = Arrays.stream(values).map(value -> value - mean).toArray();
        double length = Vectors.norm(centred);
        return Vectors.scaled(length > 1e-12 ? 1 / length : 0, centred);
    }
}
