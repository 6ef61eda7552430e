package dev.tacit.report.digest;

import dev.tacit.math.Logs;
import dev.tacit.math.Vectors;
import dev.tacit.stats.Quantiles;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.PredictionThinning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The posterior of the model's prediction of some readings, without their noise. */
public final class PredictionBands {
    private static final double[] LEVELS = {0.05, 0.5, 0.95};

    /** With the thinning's 4e6 numbers, this holds it to 10,000 draws. */
    private static final int LEAST_WIDTH = 400;

    private PredictionBands() {}

    /** By the reading's index. Empty where the draws have no predictions. */
    public static Map<Integer, CentralRange> of(Draws draws, double[] chances, int[] readings) {
        List<double[]> rows = new ArrayList<>();
        DoubleStream.Builder kept = DoubleStream.builder();
        int width = Math.max(LEAST_WIDTH, 2 * readings.length);
        if (chances.length > 0) {
            draws.forEachPredicted((row, index) -> {
                if (chances[index] > 0 && PredictionThinning.keeps(index, draws.count(), width)) {
                    rows.add(picked(row.predictions(), readings));
                    kept.add(StrictMath.log(chances[index]));
                }
            });
        }
        Map<Integer, CentralRange> bands = new HashMap<>();
        if (rows.size() < 2) {
            return bands;
        }
        double[] weights = Logs.shares(kept.build().toArray());
        double[][] table = rows.toArray(double[][]::new);
        for (int k = 0; k < readings.length; k++) {
            double[] ends = Quantiles.weighted(Vectors.column(table, k), weights, LEVELS);
            bands.put(readings[k], new CentralRange(ends[0], ends[1], ends[2]));
        }
        return bands;
    }

    private static double[] picked(double[] predictions, int[] readings) {
        double[] picked = new double[readings.length];
        for (int k = 0; k < picked.length; k++) {
            picked[k] = predictions[readings[k]];
        }
        return picked;
    }
}
