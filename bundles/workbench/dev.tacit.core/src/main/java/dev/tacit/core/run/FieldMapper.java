package dev.tacit.core.run;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.math.Vectors;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.FieldMaps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Carries the draws through the prior, to maps of each field. */
public final class FieldMapper {
    /** The sd map rests on this many resampled fields, which adds an error of about 1.6%. */
    private static final int FIELDS = 2000;

    private static final int SHOWN = 4;

    private FieldMapper() {}

    /** Empty where the model takes no field, no draw has weight, or the prior's bundle has gone. */
    public static List<FieldMaps> of(Posterior posterior, RunFolder folder, Assessment assessment) throws IOException {
        if (posterior.scope().lost().contains(PriorProvider.class)
                || posterior.fields().isEmpty()
                || !assessment.analysis().usable()) {
            return List.of();
        }
        PriorMap prior = posterior.map();
        int m = posterior.dimension();
        int[] picked = assessment
                .analysis()
                .resample(FIELDS, new RandomStreams(folder.manifest().seed()).at(RandomStreams.RESAMPLING, 0));
        List<double[]> shown = new ArrayList<>();
        assessment
                .draws()
                .forEachOf(Arrays.copyOf(picked, SHOWN), row -> shown.add(prior.apply(Arrays.copyOf(row.values(), m))));
        Estimate estimate = folder.bestEstimate();
        double[] origin = estimate.hasMap() ? prior.apply(estimate.map().theta()) : shown.get(0);

        double[] centre = new double[m];
        double[] sum = new double[origin.length];
        double[] squares = new double[origin.length];
        double[] priorMean = prior.apply(new double[m]);
        double[] levels = levels(posterior, priorMean);
        int[] passed = new int[origin.length];
        assessment.draws().forEachOf(picked, row -> {
            double[] theta = Arrays.copyOf(row.values(), m);
            Arrays.setAll(centre, k -> centre[k] + theta[k] / FIELDS);
            double[] input = prior.apply(theta);
            accumulate(input, origin, sum, squares);
            count(input, levels, passed);
        });
        double[] sd = new double[origin.length];
        Arrays.setAll(sd, i -> Math.sqrt(Math.max(0, squares[i] / FIELDS - sum[i] / FIELDS * (sum[i] / FIELDS))));
        // A control variate: for a field that is linear in its coefficients, this makes the mean that of all the draws.
        double[] shortfall = new double[m];
        for (int k : posterior.problem().coefficients()) {
            shortfall[k] = assessment.parameters().get(k).mean() - centre[k];
        }
        double[] mean = Vectors.plus(Vectors.plus(origin, 1.0 / FIELDS, sum), 1, prior.tangent(centre, shortfall));
        double[] map = estimate.hasMap() ? origin : Vectors.scaled(Double.NaN, origin);

        List<FieldMaps> maps = new ArrayList<>();
        for (Field field : posterior.fields()) {
            int index = maps.size();
            UnaryOperator<double[]> own = input -> posterior.fieldValues(input).get(index);
            maps.add(new FieldMaps(
                    field,
                    own.apply(priorMean),
                    own.apply(map),
                    own.apply(mean),
                    own.apply(sd),
                    shown.stream().map(own).toList(),
                    posterior.thresholds()[index],
                    own.apply(Arrays.stream(passed)
                            .mapToDouble(count -> (double) count / FIELDS)
                            .toArray())));
        }
        return maps;
    }

    /** Sums about a typical field, so that a large mean costs no digits. */
    private static void accumulate(double[] field, double[] origin, double[] sum, double[] squares) {
        for (int i = 0; i < field.length; i++) {
            double offset = field[i] - origin[i];
            sum[i] += offset;
            squares[i] += offset * offset;
        }
    }

    private static void count(double[] field, double[] levels, int[] passed) {
        for (int i = 0; i < field.length; i++) {
            passed[i] += field[i] > levels[i] ? 1 : 0;
        }
    }

    /** Each input's threshold: its field's, or else its prior mean. */
    private static double[] levels(Posterior posterior, double[] priorMean) {
        double[] levels = priorMean.clone();
        int end = levels.length;
        for (int index = posterior.fields().size() - 1; index >= 0; index--) {
            int start = end - posterior.fields().get(index).size();
            if (!Double.isNaN(posterior.thresholds()[index])) {
                Arrays.fill(levels, start, end, posterior.thresholds()[index]);
            }
            end = start;
        }
        return levels;
    }
}
