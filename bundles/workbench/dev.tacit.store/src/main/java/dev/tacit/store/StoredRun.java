package dev.tacit.store;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A run with its result, as reports and exports read it. The draws are the {@code summary.samples()} kept ones, and can be
 * read while the {@link RunFolder} is open.
 *
 * @param maps empty where the model takes scalars, or no draw has weight
 */
public record StoredRun(
        Path folder,
        Manifest manifest,
        Problem problem,
        Estimate estimate,
        Summary summary,
        Optional<FieldMaps> maps,
        Draws draws) {}
