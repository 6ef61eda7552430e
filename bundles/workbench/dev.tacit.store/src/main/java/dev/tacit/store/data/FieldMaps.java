package dev.tacit.store.data;

import dev.tacit.api.model.Field;
import java.util.List;

/**
 * The estimated field, at the points of the model's finest level.
 *
 * @param draws a few fields from the posterior
 */
public record FieldMaps(
        Field field, double[] priorMean, double[] map, double[] mean, double[] sd, List<double[]> draws) {}
