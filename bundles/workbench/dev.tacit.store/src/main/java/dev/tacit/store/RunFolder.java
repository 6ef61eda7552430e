package dev.tacit.store;

import dev.tacit.api.InputException;
import dev.tacit.files.FileTrees;
import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.RecordJson;
import dev.tacit.store.codec.Unpacker;
import dev.tacit.store.data.Draws;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.FieldMaps;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Manifest;
import dev.tacit.store.data.PriorDraws;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run folder, open and locked. */
public final class RunFolder implements AutoCloseable {
    private final Path path;
    private final @Nullable FolderLock lock;
    private @Nullable Manifest manifest;
    private @Nullable Setup setup;
    private @Nullable DrawLog log;

    /** What stands in the folder before sampling starts. */
    public record Setup(ProblemRecord problem, Estimate estimate) {}

    private RunFolder(Path path, @Nullable FolderLock lock) {
        this.path = path;
        this.lock = lock;
    }

    /**
     * Takes a folder for a new run, and changes nothing in it until {@link #begin}.
     *
     * @throws InputException if it holds a run and {@code force} is not set, or files that a run would overwrite
     */
    public static RunFolder claim(Path path, boolean force) {
        try {
            Files.createDirectories(path);
            FolderContents.refuseForeign(path, force);
            RunFolder folder = new RunFolder(path, FolderLock.take(path));
            if (!force && folder.holdsResult()) {
                folder.close();
                throw new InputException(path + " already holds a run. Choose another --out, continue it with"
                        + " resume, or replace it with --force.");
            }
            return folder;
        } catch (IOException e) {
            String why = Files.isRegularFile(path) ? "it is a file" : reason(e);
            throw new InputException("Cannot write to " + path + ": " + why + ". Choose another folder with --out.", e);
        }
    }

    /**
     * Opens a stored run, and checks its study and inputs. One that cannot be written to opens for reading.
     *
     * @throws InputException if it is no run, is in use, is of a newer format, or has been changed or damaged
     */
    public static RunFolder open(Path path) throws IOException {
        Manifest manifest = FolderContents.verified(path);
        RunFolder folder = new RunFolder(path, Files.isWritable(path) ? FolderLock.take(path) : null);
        folder.manifest = manifest;
        return folder;
    }

    /** The cause of a failure to read or write, in the system's words. */
    public static String reason(IOException e) {
        if (e instanceof FileSystemException system && system.getReason() == null) {
            String kind = e.getClass().getSimpleName().replace("Exception", "").replaceAll("(?<=.)(?=\\p{Upper})", " ");
            return kind.toLowerCase(Locale.ROOT) + ": " + system.getFile();
        }
        return String.valueOf(e.getMessage());
    }

    public Path path() {
        return path;
    }

    public boolean holdsResult() {
        return Files.exists(path.resolve(FolderLayout.MANIFEST)) || Files.exists(path.resolve(FolderLayout.SUMMARY));
    }

    /**
     * Starts a run here, in place of any earlier one.
     *
     * @param study gives the study's text, from the name of each input's copy by its key
     */
    public void begin(
            Function<Map<String, String>, String> study,
            Map<String, Path> inputs,
            Path studyFolder,
            long seed,
            List<Manifest.Bundle> bundles,
            Goal goal)
            throws IOException {
        manifest = FolderContents.write(path, study, inputs, studyFolder, seed, bundles, goal);
    }

    /** Removes a run that bad input ended before it had a result. */
    public void abandon() throws IOException {
        FolderContents.clear(path);
        FileTrees.delete(path.resolve(FolderLayout.INPUTS));
        Files.deleteIfExists(path.resolve(FolderLayout.LOCK));
        if (FolderContents.isEmpty(path)) {
            Files.delete(path);
        }
    }

    public Manifest manifest() {
        return Objects.requireNonNull(manifest, "the run has not begun");
    }

    public Goal goal() throws IOException {
        return FolderLayout.unseal(path.resolve(FolderLayout.GOAL)).json(Goal.class);
    }

    public void save(Goal goal) throws IOException {
        FolderContents.save(path, goal);
    }

    /** The model runs made on the way to the estimate, so that a stop loses none. */
    public BlockFile journal() throws IOException {
        return new BlockFile(path.resolve(FolderLayout.JOURNAL), true);
    }

    /** Empty where the run stopped before it had the MAP and Hessian. */
    public Optional<Setup> setup() throws IOException {
        Path file = path.resolve(FolderLayout.ESTIMATE);
        if (setup == null && (Files.exists(file) || Files.exists(path.resolve(FolderLayout.DRAWS)))) {
            setup = Payloads.setup(FolderLayout.unseal(file), manifest());
        }
        return Optional.ofNullable(setup);
    }

    /** A run of an older format that had not got this far becomes one of today's. */
    public void save(Setup found) throws IOException {
        Manifest old = manifest();
        if (old.format() != Manifest.FORMAT) {
            manifest = FolderContents.save(
                    path, new Manifest(Manifest.FORMAT, old.seed(), old.study(), old.inputs(), old.bundles()));
        }
        FolderLayout.seal(path.resolve(FolderLayout.ESTIMATE), Payloads.pack(found.problem(), found.estimate()));
        Files.deleteIfExists(path.resolve(FolderLayout.JOURNAL));
        setup = found;
    }

    /** The best minima known: those of the {@link #setup}, which the sampler keeps, unless better ones were found later. */
    public Estimate bestEstimate() throws IOException {
        Path file = path.resolve(FolderLayout.IMPROVED);
        if (!Files.exists(file)) {
            return setup().orElseThrow().estimate();
        }
        // Its problem is in today's format, whatever the folder's is.
        Manifest run = manifest();
        Manifest today = new Manifest(Manifest.FORMAT, run.seed(), run.study(), run.inputs(), run.bundles());
        return Payloads.setup(FolderLayout.unseal(file), today).estimate();
    }

    public void saveImproved(Estimate better) throws IOException {
        FolderLayout.seal(
                path.resolve(FolderLayout.IMPROVED),
                Payloads.pack(setup().orElseThrow().problem(), better));
    }

    public PriorDraws prior() throws IOException {
        Path file = path.resolve(FolderLayout.PRIOR);
        if (!Files.exists(file)) {
            return PriorDraws.NONE;
        }
        Unpacker in = FolderLayout.unseal(file);
        return new PriorDraws(in.vectors(), in.vectors(), in.count());
    }

    public void save(PriorDraws prior) throws IOException {
        FolderLayout.seal(
                path.resolve(FolderLayout.PRIOR),
                new Packer().vectors(prior.scalars()).vectors(prior.outputs()).count(prior.paid()));
    }

    /** The draws. It needs the {@link #setup}. */
    public DrawLog log() throws IOException {
        if (log == null) {
            Path file = path.resolve(FolderLayout.DRAWS);
            if (Files.exists(path.resolve(FolderLayout.RESULT))) {
                FolderLayout.require(file);
            }
            log = new DrawLog(
                    file, manifest().format(), setup().orElseThrow().problem().columns(), lock != null);
        }
        return log;
    }

    /** Withdraws the result, before the run goes on. A crash must not leave an old verdict over new draws. */
    public void reopen() throws IOException {
        WorthFiles.withdraw(path);
        Files.deleteIfExists(path.resolve(FolderLayout.RESULT));
        Files.deleteIfExists(path.resolve(FolderLayout.SUMMARY));
    }

    public StoredRun save(Summary summary, List<FieldMaps> maps) throws IOException {
        byte[] json = RecordJson.write(summary);
        Packer out = new Packer().bytes(json);
        Payloads.pack(maps, out);
        FolderLayout.replace(path.resolve(FolderLayout.SUMMARY), json);
        FolderLayout.seal(path.resolve(FolderLayout.RESULT), out);
        return stored(summary, maps);
    }

    /** Empty where the run was killed before it could sum up, or has lost the end of its draws since. */
    public Optional<StoredRun> result() throws IOException {
        Path file = path.resolve(FolderLayout.RESULT);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Unpacker in = FolderLayout.unseal(file);
        Summary summary = in.json(Summary.class);
        List<FieldMaps> maps = Payloads.allMaps(in);
        FolderLayout.require(path.resolve(FolderLayout.ESTIMATE));
        return log().draws().count() < summary.samples() ? Optional.empty() : Optional.of(stored(summary, maps));
    }

    /** The summary of a run that has lost only its result.bin. A run that goes on withdraws both. */
    public Optional<Summary> summaryLeft() throws IOException {
        Summary summary;
        try {
            summary = RecordJson.read(Files.readAllBytes(path.resolve(FolderLayout.SUMMARY)), Summary.class);
        } catch (IOException missingOrSpoilt) {
            return Optional.empty();
        }
        boolean whole = summary != null
                && summary.parameters() != null
                && summary.samples() <= log().draws().count();
        return whole ? Optional.of(summary) : Optional.empty();
    }

    @Override
    public void close() throws IOException {
        try (FolderLock held = lock) {
            if (log != null) {
                log.close();
            }
        }
    }

    private StoredRun stored(Summary summary, List<FieldMaps> maps) throws IOException {
        Setup found = setup().orElseThrow();
        Draws kept = log().draws().first(summary.samples());
        return new StoredRun(
                path,
                manifest(),
                found.problem(),
                bestEstimate(),
                summary,
                maps,
                kept,
                log().progress().statistics(),
                prior());
    }
}
