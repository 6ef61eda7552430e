package dev.tacit.store.data;

import dev.tacit.api.model.Landmark;
import java.util.List;

/**
 * What was estimated, in enough detail to report on it without the model. It also fixes the columns of a {@link DrawRow}:
 * theta, the parameters where they differ from theta, the forecasts, and the noise factor where it is estimated.
 *
 * @param transforms for each parameter, its value at each {@link #node}. Empty where parameters are theta itself
 * @param spectrum the variance of each mode of a field. Empty for other priors
 * @param logNormaliser what the likelihood's constant adds to the log evidence
 */
public record ProblemRecord(
        String title,
        List<String> parameters,
        List<double[]> transforms,
        double[] spectrum,
        List<Reading> readings,
        List<Outlook> forecasts,
        List<Landmark> landmarks,
        boolean noiseEstimated,
        double logNormaliser) {
    /** How many values a transform has. They run evenly over theta from -8 to 8. */
    public static final int NODES = 321;

    /** An observation. x and y are NaN where it has no place, and {@code type} is empty where it has none. */
    public record Reading(String name, String type, double x, double y, double value, double sd) {}

    /** A forecast, whose threshold is NaN where it has none. */
    public record Outlook(String name, double threshold) {}

    /** The theta at which a transform holds its value i. */
    public static double node(int i) {
        return -8 + 16.0 * i / (NODES - 1);
    }

    public int dimension() {
        return parameters.size();
    }

    /** The column of parameter k in the user's units. Column k itself is theta. */
    public int parameterColumn(int k) {
        return transforms.size() + k;
    }

    public int forecastColumn(int j) {
        return parameterColumn(dimension()) + j;
    }

    public int noiseColumn() {
        return forecastColumn(forecasts.size());
    }

    public int columns() {
        return noiseColumn() + (noiseEstimated ? 1 : 0);
    }
}
