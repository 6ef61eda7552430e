package dev.tacit.model.external;

import dev.tacit.api.Context;
import dev.tacit.api.InputException;
import dev.tacit.api.StopException;
import dev.tacit.files.FileTrees;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Gives each model run a folder that holds just the model's files, as they were given. A large copy is put back in order
 * and used again. The folder of the first failed run is kept for the user. Thread-safe.
 */
public final class WorkFolders {
    /** Below this, a fresh copy costs about as much as checking an old one. */
    private static final long LARGE_BYTES = 1 << 20;

    private final Context context;
    private final Path scratch;
    private final Map<Path, Path> files;
    private final Set<Path> folders = new HashSet<>();
    private final boolean reused;
    private final Deque<RunPlace> idle = new ConcurrentLinkedDeque<>();
    private final AtomicBoolean keptFailure = new AtomicBoolean();

    /** Each copy gets a past time of its own, so that any write or renaming shows, however coarse the clock. */
    private final Map<Path, FileTime> stamps = new HashMap<>();

    /** One model run. It throws a {@link RunFailure} whose message follows the words "the program". */
    @FunctionalInterface
    public interface Use<T> {
        T in(RunPlace place) throws IOException, InterruptedException;
    }

    /**
     * @param files the source of each file, by its place in a run's folder. Leave out those that a run writes anew
     * @param empty the places of further folders
     */
    public WorkFolders(Map<Path, Path> files, Collection<Path> empty, Context context) throws IOException {
        this.context = context;
        this.scratch = context.scratch().toAbsolutePath();
        this.files = Map.copyOf(files);
        empty.forEach(this::addFolder);
        long bytes = 0;
        Instant past = Instant.now().truncatedTo(ChronoUnit.MINUTES).minusSeconds(2L * files.size() + 60);
        for (Map.Entry<Path, Path> file : files.entrySet()) {
            addFolder(file.getKey().getParent());
            stamps.put(file.getKey(), FileTime.from(past.plusSeconds(2L * stamps.size())));
            bytes += Files.size(file.getValue());
        }
        reused = bytes >= LARGE_BYTES;
    }

    /** A failure's message gains the end of what the program printed. */
    public <T> T run(Use<T> use) {
        return run(use, 0);
    }

    /** {@link #run(Use)}, tried again up to {@code retries} times where it fails. */
    public <T> T run(Use<T> use, int retries) {
        for (int left = retries; ; left--) {
            try {
                return attempt(use, left == 0);
            } catch (RunFailure e) {
                if (left == 0) {
                    throw e;
                }
            } catch (IOException e) {
                // A full disk is no property of the point.
                throw new StopException("Cannot run the model in " + scratch + ": " + e, e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new StopException("Interrupted while the model ran.", e);
            }
        }
    }

    private <T> T attempt(Use<T> use, boolean last) throws IOException, InterruptedException {
        RunPlace used = idle.poll();
        RunPlace place = used == null ? new RunPlace(Files.createTempDirectory(scratch, "run")) : used;
        boolean kept = false;
        try {
            fill(place);
            T result = use.in(place);
            kept = reused && idle.offer(place);
            return result;
        } catch (RunFailure e) {
            String said = place.lastWords();
            if (last) {
                keepFirstFailure(place.outer());
            }
            throw new RunFailure("the program " + e.getMessage() + (said.isEmpty() ? "" : ": " + said));
        } catch (InputException e) {
            keepFirstFailure(place.outer());
            throw e;
        } finally {
            if (!kept) {
                FileTrees.deleteQuietly(place.outer());
            }
        }
    }

    private void addFolder(@Nullable Path folder) {
        if (folder != null && folders.add(folder)) {
            addFolder(folder.getParent());
        }
    }

    private void fill(RunPlace place) throws IOException {
        Files.deleteIfExists(place.out());
        Files.deleteIfExists(place.err());
        Path root = Files.createDirectories(place.folder());
        Set<Path> untouched = new HashSet<>();
        clear(root, root, untouched);
        for (Path folder : folders) {
            Files.createDirectories(root.resolve(folder));
        }
        for (Map.Entry<Path, Path> file : files.entrySet()) {
            if (!untouched.contains(file.getKey())) {
                Path copy = Files.copy(file.getValue(), root.resolve(file.getKey()));
                if (ProgramRunner.looksRunnable(copy)) {
                    copy.toFile().setExecutable(true);
                }
                Files.setLastModifiedTime(copy, Objects.requireNonNull(stamps.get(file.getKey())));
            }
        }
    }

    /** Removes all that an earlier run made or changed, and lists the files that it left alone. */
    private void clear(Path root, Path folder, Set<Path> untouched) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                Path name = root.relativize(entry);
                BasicFileAttributes found =
                        Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);

                if (found.isDirectory() && folders.contains(name)) {
                    clear(root, entry, untouched);
                } else if (found.isRegularFile() && found.lastModifiedTime().equals(stamps.get(name))) {
                    untouched.add(name);
                } else {
                    FileTrees.delete(entry);
                }
            }
        }
    }

    /** Beside the scratch folder, which goes when the study closes. A run folder may not exist, or may be withdrawn. */
    private void keepFirstFailure(Path outer) {
        if (keptFailure.getAndSet(true)) {
            return;
        }
        Path kept = scratch.resolveSibling(scratch.getFileName() + "-failed-" + outer.getFileName());
        try {
            Files.move(outer, kept);
            context.note("The first failed model run is kept in " + kept
                    + ": its files in work, and what it printed in stdout and stderr.");
        } catch (IOException e) {
            context.note("The folder of the first failed model run could not be kept: " + e);
        }
    }
}
