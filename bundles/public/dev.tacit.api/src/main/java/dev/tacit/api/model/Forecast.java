package dev.tacit.api.model;

import java.util.OptionalDouble;

/** An output that is not observed. With a threshold, the run also gives the probability of exceeding it. */
public record Forecast(String name, OptionalDouble threshold) {}
