package dev.tacit.core.run;

import dev.tacit.store.data.Summary;
import java.nio.file.Path;
import java.util.Optional;

/** A run that has ended, in full or not. Plain data. */
public record RunOutcome(Path folder, Summary summary, Optional<Path> report) {}
