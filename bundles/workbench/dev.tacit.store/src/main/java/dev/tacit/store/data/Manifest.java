package dev.tacit.store.data;

import java.util.List;

/**
 * What run.json holds: where the run came from.
 *
 * @param study the SHA-256 of the stored study
 */
public record Manifest(int format, long seed, String study, List<Input> inputs, List<Bundle> bundles) {
    /** The newest format of the run folder that this version reads, and the one that it writes. */
    public static final int FORMAT = 2;

    /** An input file: the key that names it, its copy in the folder, and where it was read from. */
    public record Input(String key, String copy, String original, String sha256) {}

    /** A provider that took part. */
    public record Bundle(String kind, String name, String bundle, String version) {}
}
