package dev.tacit.worth;

import dev.tacit.math.Vectors;
import dev.tacit.store.StoredRun;
import dev.tacit.store.data.DrawRow;
import dev.tacit.store.data.PredictionThinning;
import dev.tacit.store.data.ProblemRecord;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Distinct draws of a run, few enough to hold.
 *
 * @param weights sum to 1
 */
record DrawSample(List<Point> points, double[] weights) {
    /** @param outputs any predictions, and then the forecasts */
    record Point(double[] theta, double objective, double[] noise, double[] outputs) {
        Point with(double[] made) {
            return new Point(theta, objective, noise, made);
        }
    }

    /** With the thinning's 4e6 numbers, this holds a sample to 20,000 draws. */
    private static final int LEAST_WIDTH = 200;

    /** A chain repeats a point whenever it refuses a move. */
    private record Identity(double objective, double first, int hash) {
        static Identity of(DrawRow row, int dimension) {
            return new Identity(
                    row.objective(), row.values()[0], Arrays.hashCode(Arrays.copyOf(row.values(), dimension)));
        }
    }

    /** Draws with the predictions that the run kept. There are none in a folder of format 1. */
    static DrawSample stored(StoredRun run, double[] chances) {
        ProblemRecord problem = run.problem();
        int width = Math.max(
                LEAST_WIDTH,
                Math.max(problem.dimension() / 2, problem.readings().size()));
        Gatherer gathered = new Gatherer(problem);
        run.draws().forEachPredicted((row, index) -> {
            if (chances[index] > 0 && PredictionThinning.keeps(index, chances.length, width)) {
                gathered.add(row, chances[index]);
            }
        });
        return gathered.sample();
    }

    /** At most so many draws, for the model to be run at. */
    static DrawSample chosen(StoredRun run, double[] chances, int most, RandomGenerator random) {
        double[] shares = thinned(chances, most, random);
        Gatherer gathered = new Gatherer(run.problem());
        int[] index = {0};
        run.draws().forEach(row -> {
            double share = shares[index[0]++];
            if (share > 0) {
                gathered.add(row, share);
            }
        });
        return gathered.sample();
    }

    /** Stratified, since an even stride could fall in step with the chains. */
    private static double[] thinned(double[] weights, int most, RandomGenerator random) {
        if (Arrays.stream(weights).filter(weight -> weight > 0).count() <= most) {
            return weights;
        }
        double total = Arrays.stream(weights).sum();
        double[] counts = new double[weights.length];
        double passed = weights[0];
        int at = 0;
        for (int stratum = 0; stratum < most; stratum++) {
            double mark = total * (stratum + random.nextDouble()) / most;
            while (passed <= mark && at < weights.length - 1) {
                passed += weights[++at];
            }
            counts[at] += weights[at] > 0 ? 1 : 0;
        }
        return counts;
    }

    /** At most so many of these, in a random order. */
    DrawSample fewer(int most, RandomGenerator random) {
        double[] shares = thinned(weights, most, random);
        double[] keys = random.doubles(size()).toArray();
        int[] kept = IntStream.range(0, size())
                .filter(s -> shares[s] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> keys[s]))
                .mapToInt(s -> s)
                .toArray();
        return new DrawSample(points, shares).only(kept);
    }

    /** The same draws with these outputs. A draw with none has failed, and is left out. */
    DrawSample with(List<double[]> outputs) {
        return new DrawSample(
                        IntStream.range(0, size())
                                .mapToObj(s -> points.get(s).with(outputs.get(s)))
                                .toList(),
                        weights)
                .only(IntStream.range(0, size())
                        .filter(s -> outputs.get(s).length > 0)
                        .toArray());
    }

    private DrawSample only(int[] kept) {
        double[] shares = Arrays.stream(kept).mapToDouble(s -> weights[s]).toArray();
        return new DrawSample(
                Arrays.stream(kept).mapToObj(points::get).toList(),
                Vectors.scaled(1 / Arrays.stream(shares).sum(), shares));
    }

    int size() {
        return points.size();
    }

    double effective() {
        return size() == 0 ? 0 : 1 / Vectors.dot(weights, weights);
    }

    double[][] thetas() {
        return points.stream().map(Point::theta).toArray(double[][]::new);
    }

    double[][] outputs() {
        return points.stream().map(Point::outputs).toArray(double[][]::new);
    }

    /** One output at each draw. */
    double[] column(int output) {
        return points.stream().mapToDouble(point -> point.outputs()[output]).toArray();
    }

    private static final class Gatherer {
        private final ProblemRecord problem;
        private final Map<Identity, Point> points = new LinkedHashMap<>();
        private final Map<Identity, Double> weights = new LinkedHashMap<>();

        Gatherer(ProblemRecord problem) {
            this.problem = problem;
        }

        void add(DrawRow row, double weight) {
            double[] outputs = DoubleStream.concat(
                            Arrays.stream(row.predictions()),
                            Arrays.stream(row.values(), problem.forecastColumn(0), problem.noiseColumn(0)))
                    .toArray();
            Identity identity = Identity.of(row, problem.dimension());
            points.computeIfAbsent(
                    identity,
                    first -> new Point(
                            Arrays.copyOf(row.values(), problem.dimension()),
                            row.objective(),
                            problem.noiseIn(row.values()),
                            outputs));
            weights.merge(identity, weight, Double::sum);
        }

        DrawSample sample() {
            return new DrawSample(
                            List.copyOf(points.values()),
                            weights.values().stream().mapToDouble(w -> w).toArray())
                    .only(IntStream.range(0, points.size()).toArray());
        }
    }
}
