package dev.tacit.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Rank-normalised split R-hat, and bulk and tail effective sample size (Vehtari, Gelman, Simpson, Carpenter, Buerkner). */
final class ChainDiagnostics {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The draws of each half chain in turn. Chains are cut to the shortest, and an odd one loses its middle. */
    private final int[] order;

    private final int halves;
    /** The normal score of each whole and half rank. */
    private final double[] scores;

    ChainDiagnostics(int[] groups) {
        Map<Integer, IntStream.Builder> members = new TreeMap<>();
        for (int i = 0; i < groups.length; i++) {
            members.computeIfAbsent(groups[i], group -> IntStream.builder()).add(i);
        }
        List<int[]> chains =
                members.values().stream().map(chain -> chain.build().toArray()).toList();
        int shortest = chains.stream().mapToInt(chain -> chain.length).min().orElse(0);
        int length = shortest / 2;
        halves = 2 * chains.size();
        order = new int[halves * length];
        for (int c = 0; c < chains.size(); c++) {
            System.arraycopy(chains.get(c), 0, order, 2 * c * length, length);
            System.arraycopy(chains.get(c), shortest - length, order, (2 * c + 1) * length, length);
        }
        scores = new double[Math.max(2 * order.length - 1, 0)];
        for (int i = 0; i < order.length; i++) {
            scores[i] = NORMAL.inverseCumulativeProbability((i / 2.0 + 1 - 0.375) / (order.length + 0.25));
            scores[scores.length - 1 - i] = -scores[i];
        }
    }

    Marginal describe(double[] values, Moments moments) {
        double[] work = values.clone();
        Arrays.sort(work);
        double[] q = {Quantiles.ofSorted(work, 0.05), Quantiles.ofSorted(work, 0.5), Quantiles.ofSorted(work, 0.95)};
        double sd = moments.sd() * Math.sqrt(values.length / (values.length - 1.0));

        double mcse = sd
                / Math.sqrt(mixing(gather(values, x -> (x - moments.mean()) / sd))
                        .ess());
        double lower = mixing(gather(values, x -> x <= q[0] ? 1 : 0)).ess();
        double upper = mixing(gather(values, x -> x <= q[2] ? 1 : 0)).ess();
        double foldedRhat = mixing(normalScores(gather(values, x -> Math.abs(x - q[1])), work))
                .rhat();
        ChainMixing bulk = mixing(normalScores(gather(values, x -> x), work));
        // A quantity with few values can be constant once folded or cut at a quantile.
        double tail = Double.isNaN(upper) || lower < upper ? lower : upper;
        double rhat = foldedRhat > bulk.rhat() ? foldedRhat : bulk.rhat();
        return moments.marginal(sd, mcse, q, bulk.ess(), tail, rhat);
    }

    private ChainMixing mixing(double[] series) {
        return new ChainMixing(series, halves);
    }

    private double[] gather(double[] values, DoubleUnaryOperator f) {
        double[] series = new double[order.length];
        for (int i = 0; i < series.length; i++) {
            series[i] = f.applyAsDouble(values[order[i]]);
        }
        return series;
    }

    /** Replaces each value by the normal score of its rank. Ties share their mean rank. */
    private double[] normalScores(double[] series, double[] sorted) {
        int n = series.length;
        System.arraycopy(series, 0, sorted, 0, n);
        Arrays.sort(sorted, 0, n);
        for (int i = 0; i < n; i++) {
            int first = countBelow(sorted, n, series[i]);
            boolean tied = first + 1 < n && sorted[first + 1] == series[i];
            int last = tied ? countBelow(sorted, n, Math.nextUp(series[i])) - 1 : first;
            series[i] = scores[first + last];
        }
        return series;
    }

    private static int countBelow(double[] sorted, int n, double value) {
        int low = 0;
        int high = n;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
