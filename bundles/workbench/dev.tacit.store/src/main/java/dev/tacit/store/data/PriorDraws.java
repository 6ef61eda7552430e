package dev.tacit.store.data;

import java.util.List;

/**
 * What was believed before the readings. The two lists are separate samples, and either may be empty.
 *
 * @param scalars each holds the {@linkplain ProblemRecord#scalars scalars} in the user's units
 * @param outputs each holds the model's predictions and then its forecasts
 * @param paid how many runs were made for these alone. The rest were made anyway
 */
public record PriorDraws(List<double[]> scalars, List<double[]> outputs, int paid) {
    /** As in a folder of format 1. */
    public static final PriorDraws NONE = new PriorDraws(List.of(), List.of(), 0);
}
