package dev.tacit.core.run;

import dev.tacit.api.model.Field;
import dev.tacit.api.model.PriorMap;
import dev.tacit.api.model.PriorProvider;
import dev.tacit.core.posterior.Posterior;
import dev.tacit.core.study.RandomStreams;
import dev.tacit.math.Vectors;
import dev.tacit.store.RunFolder;
import dev.tacit.store.data.FieldMaps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Carries the draws through the prior, to maps of the field. */
public final class FieldMapper {
    /** The sd map rests on this many resampled fields, which adds an error of about 1.6%. */
    private static final int FIELDS = 2000;

    private static final int SHOWN = 4;

    private FieldMapper() {}

    /** Empty where the model takes no field, no draw has weight, or the prior's bundle has gone. */
    public static Optional<FieldMaps> of(Posterior posterior, RunFolder folder, Assessment assessment)
            throws IOException {
        if (posterior.scope().lost().contains(PriorProvider.class)
                || !(posterior.model().inputs() instanceof Field field)
                || !assessment.analysis().usable()) {
            return Optional.empty();
        }
        PriorMap prior = posterior.map();
        int[] picked = assessment
                .analysis()
                .resample(FIELDS, new RandomStreams(folder.manifest().seed()).at(RandomStreams.RESAMPLING, 0));
        double[] map = prior.apply(folder.setup().orElseThrow().estimate().map().theta());
        int m = posterior.dimension();
        double[] centre = new double[m];
        double[] sum = new double[map.length];
        double[] squares = new double[map.length];
        assessment.draws().forEachOf(picked, row -> {
            double[] theta = Arrays.copyOf(row.values(), m);
            Arrays.setAll(centre, k -> centre[k] + theta[k] / FIELDS);
            accumulate(prior.apply(theta), map, sum, squares);
        });
        double[] sd = new double[map.length];
        Arrays.setAll(sd, i -> Math.sqrt(Math.max(0, squares[i] / FIELDS - sum[i] / FIELDS * (sum[i] / FIELDS))));
        double[] mean = Vectors.plus(map, 1.0 / FIELDS, sum);
        if (posterior.problem().transforms().isEmpty()) {
            // A control variate: for a prior that is linear in theta, this makes the mean that of all the draws.
            double[] exact = assessment.parameters().stream()
                    .mapToDouble(marginal -> marginal.mean())
                    .toArray();
            mean = Vectors.plus(mean, 1, prior.tangent(centre, Vectors.plus(exact, -1, centre)));
        }
        List<double[]> shown = new ArrayList<>();
        assessment
                .draws()
                .forEachOf(Arrays.copyOf(picked, SHOWN), row -> shown.add(prior.apply(Arrays.copyOf(row.values(), m))));
        return Optional.of(new FieldMaps(field, prior.apply(new double[m]), map, mean, sd, shown));
    }

    /** Sums about the MAP, so that a large mean costs no digits. */
    private static void accumulate(double[] field, double[] map, double[] sum, double[] squares) {
        for (int i = 0; i < field.length; i++) {
            double offset = field[i] - map[i];
            sum[i] += offset;
            squares[i] += offset * offset;
        }
    }
}
