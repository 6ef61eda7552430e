package dev.tacit.api.model;

/** What a model gave at one point. A failure is a value, so that it does not end the batch. */
public sealed interface Outcome {
    /** One value for each observation, then one for each forecast. */
    record Values(double[] values) implements Outcome {}

    /** The model's own words for what went wrong. */
    record Failure(String reason) implements Outcome {}
}
