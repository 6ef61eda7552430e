package dev.tacit.store;

import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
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
        ProblemRecord problem,
        Estimate estimate,
        Summary summary,
        Optional<FieldMaps> maps,
        Draws draws) {}
