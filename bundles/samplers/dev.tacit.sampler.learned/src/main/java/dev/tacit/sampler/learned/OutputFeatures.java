package dev.tacit.sampler.learned;

import dev.tacit.api.inference.Evaluation;
import dev.tacit.api.inference.Target;
import dev.tacit.api.noise.Whitening;
import dev.tacit.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A few numbers that stand for a run's outputs, and from which F follows under any noise model: the offsets from the best
 * run in noise sds along some directions, and last whatever part of F those leave unexplained.
 *
 * @param origin the best run's outputs
 * @param directions for each offset, the change of the outputs that one unit of it is
 */
record OutputFeatures(double[] origin, double[][] directions) {
    /** Up to this many outputs are features themselves. More are projected on at most this many directions. */
    static final int MOST = 32;

    /** In noise sds. What a projection leaves of a run that fits well moves F by about this much. */
    private static final double NEGLIGIBLE = 0.02;

    private static final int PROBES = 8;

    /** The features, and those of each run. */
    record Encoding(OutputFeatures features, double[][] values) {}

    /** @param runs none failed */
    static Encoding of(Target target, List<Evaluation> runs) {
        double[] origin = Collections.min(runs, Comparator.comparingDouble(Evaluation::value))
                .outputs();
        double[] weights = weights(target, origin);
        List<double[]> offsets = new ArrayList<>();
        for (Evaluation run : runs) {
            double[] offset = new double[origin.length];
            Arrays.setAll(offset, i -> weights[i] * (run.outputs()[i] - origin[i]));
            offsets.add(offset);
        }
        int[] weighted =
                IntStream.range(0, origin.length).filter(i -> weights[i] > 0).toArray();
        double[][] basis = weighted.length <= MOST
                ? Arrays.stream(weighted)
                        .mapToObj(i -> Vectors.unit(origin.length, i))
                        .toArray(double[][]::new)
                : spanning(offsets);
        double[][] directions = new double[basis.length][origin.length];
        for (int d = 0; d < basis.length; d++) {
            for (int i : weighted) {
                directions[d][i] = basis[d][i] / weights[i];
            }
        }
        OutputFeatures features = new OutputFeatures(origin, directions);
        double[][] values = new double[runs.size()][];
        for (int j = 0; j < values.length; j++) {
            Evaluation run = runs.get(j);
            values[j] = Arrays.copyOf(Vectors.times(basis, offsets.get(j)), basis.length + 1);
            double rest = run.value() - features.objective(target, run.theta(), values[j]);
            values[j][basis.length] = Double.isFinite(rest) && Math.abs(rest) > 1e-9 * Math.abs(run.value()) ? rest : 0;
        }
        return new Encoding(features, values);
    }

    /** F, or infinity where the noise model cannot take these outputs. */
    double objective(Target target, double[] theta, double[] values) {
        double[] outputs = origin.clone();
        for (int d = 0; d < directions.length; d++) {
            Vectors.add(outputs, values[d], directions[d]);
        }
        double objective = target.objective(theta, outputs) + values[directions.length];
        return Double.isFinite(objective) ? objective : Double.POSITIVE_INFINITY;
    }

    /** 1 / sd for each output: the root of the diagonal of W' W, by random signs. A log density is its first output. */
    private static double[] weights(Target target, double[] outputs) {
        if (!target.hasResiduals()) {
            return Vectors.unit(outputs.length, 0);
        }
        Whitening whitening = target.whitening(outputs);
        RandomGenerator random = new SplittableRandom(1);
        int residuals = whitening.residuals().length;
        double[] squares = new double[outputs.length];
        for (int probe = 0; probe < PROBES; probe++) {
            double[] column = whitening.transposeTimes(DoubleStream.generate(() -> random.nextBoolean() ? 1 : -1)
                    .limit(residuals)
                    .toArray());
            Arrays.setAll(squares, i -> squares[i] + column[i] * column[i] / PROBES);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    /** Pivoted Gram-Schmidt. A run counts for less the further off it is, so the near ones are spanned first. */
    private static double[][] spanning(List<double[]> offsets) {
        List<double[]> rest = offsets.stream()
                .map(offset -> Vectors.scaled(1 / (1 + Math.pow(Vectors.norm(offset) / 10, 1.5)), offset))
                .filter(offset -> Double.isFinite(Vectors.norm(offset)))
                .toList();
        List<double[]> basis = new ArrayList<>();
        while (basis.size() < MOST) {
            double[] longest = Collections.max(rest, Comparator.comparingDouble(Vectors::norm));
            if (Vectors.norm(longest) < NEGLIGIBLE) {
                break;
            }
            double[] unit = Vectors.scaled(1 / Vectors.norm(longest), longest);
            rest.forEach(offset -> Vectors.add(offset, -Vectors.dot(unit, offset), unit));
            basis.add(unit);
        }
        return basis.toArray(double[][]::new);
    }
}
