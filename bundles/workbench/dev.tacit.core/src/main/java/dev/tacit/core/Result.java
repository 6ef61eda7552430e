package dev.tacit.core;

import dev.tacit.store.Summary;
import java.nio.file.Path;
import java.util.Optional;

/** A run that has ended, in full or not. Plain data. */
public record Result(Path folder, Summary summary, Optional<Path> report) {}
