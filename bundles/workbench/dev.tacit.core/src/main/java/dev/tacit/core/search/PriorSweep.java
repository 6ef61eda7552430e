package dev.tacit.core.search;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** F at points all over the prior, one run each, and the starts that they suggest. */
public final class PriorSweep {
    /** With one parameter, these find a basin that holds a sixtieth of the prior. */
    static final int USUAL = 80;

    /** One point in this many is from a prior twice as wide, since a plateau can cover all but a tail. */
    private static final int WIDE = 5;

    private static final int BATCH = 16;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The points do not depend on the sampler's seed, so that every seed shares one MAP. */
    private static final RandomStreams RANDOM = new RandomStreams(0);

    /** Those that ran, lowest first. */
    private final List<Evaluation> points = new ArrayList<>();

    private final List<Evaluation> unused = new ArrayList<>();
    private int rounds;

    /** The outputs of those runs of a search that were a sweep of the prior itself. A budget may have made it smaller. */
    public static List<double[]> outputsAmong(List<Estimate.KeptRun> runs) {
        for (int count = USUAL - USUAL / WIDE; !runs.isEmpty() && count >= BATCH; count--) {
            List<double[]> thetas =
                    new PriorSweep().hypercube(count, runs.get(0).theta().length, 1);
            List<Estimate.KeptRun> found = thetas.stream()
                    .flatMap(theta -> runs.stream()
                            .filter(run -> Arrays.equals(run.theta(), theta))
                            .limit(1))
                    .toList();
            if (found.size() == count) {
                return found.stream()
                        .filter(run -> !run.failed())
                        .map(Estimate.KeptRun::outputs)
                        .toList();
            }
        }
        return List.of();
    }

    /** Runs so many more points, or as many as that share of the budget allows. */
    void extend(SearchWork work, int count, double spread, SearchBudget.Share share) {
        int m = work.target.dimension();
        List<double[]> thetas = new ArrayList<>(hypercube(count - count / WIDE, m, spread));
        thetas.addAll(hypercube(count / WIDE, m, 2 * spread));
        for (int from = 0; from < count; from += BATCH) {
            double[][] batch =
                    thetas.subList(from, Math.min(count, from + BATCH)).toArray(double[][]::new);
            List<Evaluation> ran =
                    work.within(share, () -> work.target.values(batch)).orElse(List.of());
            ran.stream().filter(point -> !point.failed()).forEach(point -> {
                points.add(point);
                unused.add(point);
            });
        }
        points.sort(Comparator.comparingDouble(Evaluation::value));
        unused.sort(Comparator.comparingDouble(Evaluation::value));
    }

    boolean isEmpty() {
        return points.isEmpty();
    }

    /** Whether any point is lower than this. */
    boolean beats(double value) {
        return !points.isEmpty() && points.get(0).value() < value;
    }

    /** Gives up as starts the points that are known to lead nowhere new. */
    void discard(Predicate<Evaluation> explained) {
        unused.removeIf(explained);
    }

    /** The lowest point that is below its neighbours, and so in a basin of its own. Failing that, the lowest. */
    Optional<double[]> takeLow() {
        return take(unused.stream()
                .limit(Math.max(1, points.size() / 3))
                .filter(this::isBelowItsNeighbours)
                .findFirst()
                .or(() -> unused.stream().findFirst()));
    }

    /** Of the lower points, the one furthest from where the search has been. */
    Optional<double[]> takeFar(List<double[]> visited) {
        return take(unused.stream()
                .limit(Math.max(1, points.size() / 4))
                .max(Comparator.comparingDouble(point -> visited.stream()
                        .mapToDouble(theta -> distance(point.theta(), theta))
                        .min()
                        .orElse(0))));
    }

    private Optional<double[]> take(Optional<Evaluation> chosen) {
        chosen.ifPresent(unused::remove);
        return chosen.map(Evaluation::theta);
    }

    private boolean isBelowItsNeighbours(Evaluation point) {
        return points.stream()
                .sorted(Comparator.comparingDouble(other -> distance(point.theta(), other.theta())))
                .limit(point.theta().length + 3L)
                .allMatch(other -> other.value() >= point.value());
    }

    /** A Latin hypercube: each parameter takes the middle of each of {@code count} equally likely intervals once. */
    private List<double[]> hypercube(int count, int dimension, double sd) {
        RandomGenerator random = RANDOM.at(RandomStreams.STARTS, - ++rounds);
        double[][] thetas = new double[count][dimension];
        for (int k = 0; k < dimension; k++) {
            int[] order = ArraySampler.shuffle(
                    random::nextLong, IntStream.range(0, count).toArray());
            for (int i = 0; i < count; i++) {
                thetas[i][k] = sd * NORMAL.inverseCumulativeProbability((order[i] + 0.5) / count);
            }
        }
        return List.of(thetas);
    }

    private static double distance(double[] a, double[] b) {
        return Vectors.norm(Vectors.plus(a, -1, b));
    }
}
