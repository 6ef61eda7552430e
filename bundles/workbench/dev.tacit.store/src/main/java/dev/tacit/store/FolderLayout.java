package dev.tacit.store;

import dev.tacit.files.InputPlace;
import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.Unpacker;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** The names in a run folder, and how its whole files are written and checked. */
public final class FolderLayout {
    public static final String STUDY = "study.toml";
    public static final String SUMMARY = "summary.json";
    public static final String MODEL_STATE = "model-state";
    static final String MANIFEST = "run.json";
    static final String INPUTS = "inputs";
    static final String GOAL = "goal.bin";
    static final String JOURNAL = "journal.bin";
    static final String ESTIMATE = "estimate.bin";
    static final String IMPROVED = "improved.bin";
    static final String PRIOR = "prior.bin";
    static final String DRAWS = "draws.bin";
    static final String RESULT = "result.bin";
    static final String LOCK = ".lock";

    private FolderLayout() {}

    /**
     * The name of each input's copy, by its key: "inputs/./PLACE", or "inputs/2/./PLACE" where two would clash. PLACE is
     * where the original lay in the study's folder, or its last name if it lay outside. A program finds its files by it.
     */
    public static Map<String, String> copies(Map<String, Path> inputs, Path studyFolder) {
        Map<String, Path> originals = new HashMap<>();
        Map<String, String> copies = new TreeMap<>();
        new TreeMap<>(inputs).forEach((key, input) -> {
            String place = InputPlace.of(input, studyFolder);
            Path original = input.toAbsolutePath().normalize();
            String folder = INPUTS;
            for (int n = 2;
                    !originals
                            .computeIfAbsent(folder + "/" + place, unused -> original)
                            .equals(original);
                    n++) {
                folder = INPUTS + "/" + n;
            }
            copies.put(key, folder + "/./" + place);
        });
        return copies;
    }

    public static String sha256(Path file) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Replaces a file in one step, so that a crash leaves the old one or the new. */
    static void replace(Path file, byte[] content) throws IOException {
        Path draft = draft(file);
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            out.write(content);
            out.getFD().sync();
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** {@link #replace} with one checksummed block. */
    static void seal(Path file, Packer content) throws IOException {
        Path draft = draft(file);
        try (BlockFile blocks = new BlockFile(draft, true)) {
            blocks.append(content.payload());
            blocks.sync();
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    static Unpacker unseal(Path file) throws IOException {
        require(file);
        try (BlockFile blocks = new BlockFile(file, false)) {
            if (blocks.size() != 1 || blocks.torn()) {
                throw BlockFile.damaged(file, "it fails its checksum");
            }
            return new Unpacker(blocks.read(0));
        }
    }

    static void require(Path file) {
        if (!Files.isRegularFile(file)) {
            throw BlockFile.damaged(file, "it is missing");
        }
    }

    private static Path draft(Path file) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        Files.deleteIfExists(draft);
        return draft;
    }
}
