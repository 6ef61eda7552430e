package dev.tacit.core.fit;

import dev.tacit.api.noise.Noise;
import dev.tacit.math.Vectors;
import dev.tacit.stats.DrawAnalysis;
import dev.tacit.stats.OmittedReading;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.LeaveOneOut;
import dev.tacit.store.data.PredictionThinning;
import dev.tacit.store.data.ProblemRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Leaves out each reading in turn, by reweighting the stored draws. It makes no model run. */
public final class ReadingOmissions {
    private static final int LEAST_DRAWS = 100;
    /** With the thinning's 4e6 numbers, these hold it to 20,000 draws and 2e6 numbers. */
    private static final int LEAST_WIDTH = 200;

    private final List<double[]> predictions = new ArrayList<>();
    private final List<double[]> densities = new ArrayList<>();
    private final DoubleStream.Builder logWeights = DoubleStream.builder();

    private ReadingOmissions() {}

    public static Optional<LeaveOneOut> of(ProblemRecord problem, Draws draws, DrawAnalysis analysis, Noise noise) {
        if (!analysis.usable()) {
            return Optional.empty();
        }
        ReadingOmissions sample = new ReadingOmissions();
        double[] chances = analysis.chances();
        int width = Math.max(LEAST_WIDTH, 2 * problem.readings().size());
        draws.forEachPredicted((row, index) -> {
            if (chances[index] > 0 && PredictionThinning.keeps(index, draws.count(), width)) {
                noise.logDensities(row.predictions(), problem.noiseIn(row.values()))
                        .ifPresent(each -> {
                            sample.predictions.add(row.predictions());
                            sample.densities.add(each);
                            sample.logWeights.add(StrictMath.log(chances[index]));
                        });
            }
        });
        return sample.densities.size() < LEAST_DRAWS
                ? Optional.empty()
                : Optional.of(sample.summed(problem.readings().size()));
    }

    private LeaveOneOut summed(int readings) {
        double[] logs = logWeights.build().toArray();
        double[][] density = densities.toArray(double[][]::new);
        double[][] predicted = predictions.toArray(double[][]::new);
        List<LeaveOneOut.Omitted> each = IntStream.range(0, readings)
                .mapToObj(i -> omitted(logs, Vectors.column(density, i), Vectors.column(predicted, i)))
                .toList();
        double[] terms = each.stream().mapToDouble(LeaveOneOut.Omitted::elpd).toArray();
        return new LeaveOneOut(
                Arrays.stream(terms).sum(),
                LeaveOneOut.errorOfSum(terms),
                each.stream().mapToDouble(LeaveOneOut.Omitted::influence).sum(),
                logs.length,
                each);
    }

    private static LeaveOneOut.Omitted omitted(double[] logs, double[] densities, double[] values) {
        OmittedReading without = OmittedReading.of(logs, densities);
        double[] weights = without.weights();
        double mean = Vectors.dot(weights, values);
        double variance = 0;
        for (int i = 0; i < values.length; i++) {
            variance += weights[i] * ((values[i] - mean) * (values[i] - mean));
        }
        return new LeaveOneOut.Omitted(
                without.logDensity(),
                without.influence(),
                without.paretoK(),
                mean,
                Math.sqrt(variance),
                without.sound());
    }
}
