package dev.tacit.store.data;

import dev.tacit.api.model.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One estimated field, at the points of the model's finest level.
 *
 * @param map NaN where the run has no MAP
 * @param draws a few fields from the posterior
 * @param threshold NaN where it is the prior mean at each point
 * @param above the chance of passing the threshold at each point. Empty in an older folder
 */
public record FieldMaps(
        Field field,
        double[] priorMean,
        double[] map,
        double[] mean,
        double[] sd,
        List<double[]> draws,
        double threshold,
        double[] above) {
    public FieldMaps(Field field, double[] priorMean, double[] map, double[] mean, double[] sd, List<double[]> draws) {
        this(field, priorMean, map, mean, sd, draws, Double.NaN, new double[0]);
    }

    public FieldMaps withChance(double level, double[] ofPassing) {
        return new FieldMaps(field, priorMean, map, mean, sd, draws, level, ofPassing);
    }

    public boolean hasMap() {
        return !Double.isNaN(map[0]);
    }

    /** What each field's files are called: "field" for a lone one, and else "field_NAME", made safe and distinct. */
    public static List<String> fileStems(List<Field> fields) {
        List<String> stems = new ArrayList<>();
        for (Field field : fields) {
            String name = field.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "-");
            String stem = fields.size() == 1 ? "field" : "field_" + name.substring(0, Math.min(64, name.length()));
            stems.add(stems.contains(stem) ? stem + "_" + (stems.size() + 1) : stem);
        }
        return stems;
    }
}
