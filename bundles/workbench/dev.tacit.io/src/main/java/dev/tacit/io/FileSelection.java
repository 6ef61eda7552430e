package dev.tacit.io;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files and empty folders in a folder, or in what a pattern fits. Stored runs are never among them. */
final class FileSelection extends SimpleFileVisitor<Path> {
    /** Each gets a line in the stored study, and is copied for every model run. */
    private static final int MAX_FILES = 10_000;

    private static final Pattern WILD = Pattern.compile("[*?\\[{]");

    private final Path base;
    private final List<PathMatcher> matchers;
    private final int depth;
    private final List<Path> found = new ArrayList<>();

    private FileSelection(Path base, String pattern) {
        this.base = base;
        // In a glob "**/" needs a folder, but people expect it to fit none too.
        this.matchers = Stream.of(pattern, pattern.replace("**/", ""))
                .map(glob -> base.getFileSystem().getPathMatcher("glob:" + glob))
                .toList();
        this.depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/").length;
    }

    static boolean isPattern(String name) {
        return WILD.matcher(name).find();
    }

    /**
     * Each as ROOT/./PLACE, sorted. PLACE starts in {@code folder} for what lies there, and otherwise at the named
     * folder, or at the pattern's first wildcard.
     *
     * @throws IllegalArgumentException if the pattern is malformed, or there are too many
     */
    static List<Path> of(Path folder, String name, boolean pattern) throws IOException {
        Matcher wild = WILD.matcher(name);
        int cut = pattern && wild.find() ? name.lastIndexOf('/', wild.start()) + 1 : name.length();
        Path home = folder.normalize();
        Path base = folder.resolve(name.substring(0, cut)).normalize();
        FileSelection selection =
                new FileSelection(base, pattern ? name.substring(cut).replaceFirst("/$", "") : "**");
        if (Files.isDirectory(base)) {
            Files.walkFileTree(base, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, selection);
        }
        Path root = base.startsWith(home) ? home : pattern ? base : Objects.requireNonNullElse(base.getParent(), base);
        return selection.found.stream()
                .sorted()
                .map(path -> root.resolve(".").resolve(root.relativize(path)))
                .toList();
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
        if (isRun(folder) || (!folder.equals(base) && isOutOfReach(folder))) {
            return FileVisitResult.SKIP_SUBTREE;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            if (fits(folder) && entries.findAny().isEmpty()) {
                add(folder);
            }
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
        if (fits(file)) {
            if (!attributes.isRegularFile() || !Files.isReadable(file)) {
                throw new IllegalArgumentException(TextFile.name(file)
                        + " is not a file that can be read. Move it away, or check its permissions.");
            }
            add(file);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
        if (!fits(file)) {
            return FileVisitResult.CONTINUE;
        }
        if (cause instanceof FileSystemLoopException) {
            throw new IllegalArgumentException(
                    TextFile.name(file) + " is a link to a folder that holds it. Remove it.", cause);
        }
        throw cause;
    }

    private boolean isOutOfReach(Path folder) {
        return folder.endsWith(".git")
                || (!fits(folder) && base.relativize(folder).getNameCount() >= depth);
    }

    /** Whether the pattern fits it, or a folder that holds it. */
    private boolean fits(Path path) {
        for (Path part = base.relativize(path); part != null; part = part.getParent()) {
            for (PathMatcher matcher : matchers) {
                if (matcher.matches(part)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void add(Path path) {
        if (found.size() == MAX_FILES) {
            throw new IllegalArgumentException("this is more than " + MAX_FILES
                    + " files. Name fewer, and let the program read large data by an absolute path.");
        }
        found.add(path);
    }

    /** A run folder, or one in which a run is just beginning. */
    private static boolean isRun(Path folder) {
        Predicate<String> has = name -> Files.exists(folder.resolve(name));
        return (has.test("run.json") && has.test("goal.bin"))
                || (has.test(".lock") && (has.test("inputs.part") || has.test("inputs")));
    }
}
