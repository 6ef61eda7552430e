package dev.tacit.pest;

import dev.tacit.io.TextFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The control file's folder, in which its names start. They may be written as on Windows: with backslashes, in any case. */
public final class CaseFolder {
    private final Path root;
    private final Set<Path> used = new LinkedHashSet<>();

    public CaseFolder(Path root) {
        this.root = root;
    }

    public Path root() {
        return root;
    }

    /** The places of the files that {@link #file} has handed out. */
    public Set<Path> used() {
        return Collections.unmodifiableSet(used);
    }

    /** The place that a name has in the folder, whether or not a file is there. Empty if it leaves the folder. */
    public Optional<Path> inside(String name) {
        try {
            Path written = Path.of(name.replace('\\', '/')).normalize();
            if (written.getRoot() != null
                    || written.startsWith("..")
                    || name.matches("[A-Za-z]:.*")
                    || written.toString().isEmpty()) {
                return Optional.empty();
            }
            Path found = root;
            for (Path part : written) {
                found = child(found, part.toString());
            }
            return Optional.of(root.relativize(found));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** @throws InputException if the name leaves the folder */
    public Path place(String name, SourceLine at) {
        return inside(name)
                .orElseThrow(
                        () -> at.error(
                                SourceLine.quoted(name)
                                        + " is not in the control file's folder, of which each run gets a copy. Move it there, and give it a relative name."));
    }

    /** @throws InputException if there is no such file in the folder */
    public Path file(String name, SourceLine at) {
        Path file = root.resolve(place(name, at));
        if (!Files.isRegularFile(file)) {
            throw at.error("the file " + TextFile.name(file) + " does not exist. Check the name.");
        }
        used.add(root.relativize(file));
        return file;
    }

    private static Path child(Path folder, String name) {
        Path exact = folder.resolve(name);
        String[] others = Files.exists(exact) ? null : folder.toFile().list();
        return others == null
                ? exact
                : Stream.of(others)
                        .filter(name::equalsIgnoreCase)
                        .sorted()
                        .findFirst()
                        .map(folder::resolve)
                        .orElse(exact);
    }
}
