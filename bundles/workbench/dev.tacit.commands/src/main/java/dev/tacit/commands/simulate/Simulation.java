package dev.tacit.commands.simulate;

import java.nio.file.Path;

/**
 * Synthetic data, written to a folder.
 *
 * @param study a copy of the study that reads the new observations
 * @param truth the true parameters and forecasts
 */
public record Simulation(Path folder, Path study, Path observations, Path truth, int readings) {}
