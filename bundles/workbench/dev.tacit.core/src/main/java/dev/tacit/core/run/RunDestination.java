package dev.tacit.core.run;

import dev.tacit.api.InputException;
import dev.tacit.store.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where results go.
 *
 * @param folder empty for a new folder under {@code runs}
 * @param force whether an earlier result there may be replaced
 * @param report whether to write the report
 * @param runs where new folders are made
 */
public record RunDestination(Optional<Path> folder, boolean force, boolean report, Path runs) {
    public RunDestination(Optional<Path> folder, boolean force, boolean report) {
        this(folder, force, report, Path.of("runs"));
    }

    /** Into this folder, with no report. */
    public static RunDestination bare(Path folder) {
        return new RunDestination(Optional.of(folder), false, false);
    }

    /** The folder, made now if it is a new one so that runs started together get one each. */
    public Path resolve(Path study) {
        if (folder.isPresent()) {
            return folder.get();
        }
        String stem = String.valueOf(study.getFileName()).replaceFirst("\\.[^.]*$", "");
        Path parent = study.toAbsolutePath().normalize().getParent();
        String name = stem.equals("study") && parent != null && parent.getFileName() != null
                ? parent.getFileName().toString()
                : stem;
        try {
            Files.createDirectories(runs);
            for (int n = 1; ; n++) {
                Path fresh = runs.resolve(name + "-" + n);
                if (fresh.toFile().mkdir() || !Files.exists(fresh, LinkOption.NOFOLLOW_LINKS)) {
                    return fresh;
                }
            }
        } catch (IOException e) {
            throw new InputException(
                    "Cannot make a folder under runs: " + RunFolder.reason(e) + ". Choose one with --out.", e);
        }
    }
}
