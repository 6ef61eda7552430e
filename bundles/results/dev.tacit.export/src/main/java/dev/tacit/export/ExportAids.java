package dev.tacit.export;

import dev.tacit.api.noise.Noise;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What an export needs beside the run.
 *
 * @param noise asked for only where it is used
 * @param notes hears what the run cannot give
 */
record ExportAids(Supplier<Optional<Noise>> noise, Consumer<String> notes, WeightedDraws.PassListener progress) {}
