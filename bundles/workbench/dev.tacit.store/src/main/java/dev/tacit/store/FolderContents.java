package dev.tacit.store;

import dev.tacit.api.InputException;
import dev.tacit.files.FileTrees;
import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.RecordJson;
import dev.tacit.store.data.Goal;
import dev.tacit.store.data.Manifest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes and checks the part of a run folder that never changes: the study, its inputs and the manifest. */
final class FolderContents {
    /** All that a run writes but its inputs. The manifest goes last, so that a half-cleared folder is still known. */
    private static final List<String> OWN = List.of(
            FolderLayout.RESULT,
            FolderLayout.SUMMARY,
            "report.html",
            "plots",
            "export",
            FolderLayout.DRAWS,
            FolderLayout.PRIOR,
            FolderLayout.IMPROVED,
            FolderLayout.ESTIMATE,
            FolderLayout.JOURNAL,
            FolderLayout.MODEL_STATE,
            FolderLayout.GOAL,
            FolderLayout.STUDY,
            FolderLayout.MANIFEST);

    private FolderContents() {}

    /** A folder that is not a run may be used, but never at the cost of the user's own study or inputs. */
    static void refuseForeign(Path folder, boolean force) {
        boolean ours =
                Files.exists(folder.resolve(FolderLayout.MANIFEST)) || Files.exists(folder.resolve(FolderLayout.LOCK));
        for (String name :
                Stream.concat(OWN.stream(), Stream.of(FolderLayout.INPUTS)).toList()) {
            boolean result = name.equals(FolderLayout.SUMMARY) || (force && name.equals("report.html"));
            if (!ours && !result && Files.exists(folder.resolve(name))) {
                throw new InputException(folder + " is not a run folder, and a run would overwrite its " + name
                        + ". Choose another folder with --out.");
            }
        }
    }

    static Manifest write(
            Path folder,
            Function<Map<String, String>, String> study,
            Map<String, Path> inputs,
            Path studyFolder,
            long seed,
            List<Manifest.Bundle> bundles,
            Goal goal)
            throws IOException {
        // The inputs may be the earlier run's own copies, so they are copied before it is cleared.
        Path draft = folder.resolve(FolderLayout.INPUTS + ".part");
        FileTrees.delete(draft);
        Files.createDirectory(draft);
        Map<String, String> copies = FolderLayout.copies(inputs, studyFolder);
        List<Manifest.Input> listed = new ArrayList<>();
        for (Map.Entry<String, Path> input : new TreeMap<>(inputs).entrySet()) {
            Path original = input.getValue().toAbsolutePath().normalize();
            String copy = Objects.requireNonNull(copies.get(input.getKey())).replace("/./", "/");
            Path file = draft.resolve(copy.substring(FolderLayout.INPUTS.length() + 1));
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.copy(original, file, StandardCopyOption.REPLACE_EXISTING);
            listed.add(new Manifest.Input(input.getKey(), copy, original.toString(), FolderLayout.sha256(file)));
        }
        clear(folder);
        FileTrees.delete(folder.resolve(FolderLayout.INPUTS));
        Files.move(draft, folder.resolve(FolderLayout.INPUTS));
        Path stored = folder.resolve(FolderLayout.STUDY);
        FolderLayout.replace(stored, study.apply(copies).getBytes(StandardCharsets.UTF_8));
        save(folder, goal);
        return save(folder, new Manifest(Manifest.FORMAT, seed, FolderLayout.sha256(stored), listed, bundles));
    }

    static Manifest save(Path folder, Manifest manifest) throws IOException {
        FolderLayout.replace(folder.resolve(FolderLayout.MANIFEST), RecordJson.write(manifest));
        return manifest;
    }

    static void save(Path folder, Goal goal) throws IOException {
        FolderLayout.seal(folder.resolve(FolderLayout.GOAL), new Packer().json(goal));
    }

    static Manifest verified(Path folder) throws IOException {
        Manifest manifest = manifest(folder);
        unchanged(folder.resolve(FolderLayout.STUDY), manifest.study());
        for (Manifest.Input input : manifest.inputs()) {
            unchanged(folder.resolve(input.copy()), input.sha256());
        }
        return manifest;
    }

    static void clear(Path folder) throws IOException {
        WorthFiles.withdraw(folder);
        for (String name : OWN) {
            FileTrees.delete(folder.resolve(name));
        }
    }

    static boolean isEmpty(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.findAny().isEmpty();
        }
    }

    /** Copies keep their names, because a script may find its neighbours by name. A clash gets a folder of its own. */
    private static Manifest manifest(Path folder) throws IOException {
        Path file = folder.resolve(FolderLayout.MANIFEST);
        if (!Files.isRegularFile(file)) {
            String why = Files.exists(folder)
                    ? " is not a run folder: it has no " + FolderLayout.MANIFEST
                    : " does not exist";
            throw new InputException(folder + why + ". Name a folder that run wrote.");
        }
        byte[] json = Files.readAllBytes(file);
        try {
            int format = RecordJson.format(json);
            if (format > Manifest.FORMAT) {
                throw new InputException(folder + " is of format " + format + ", and this version of Tacit reads up to"
                        + " format " + Manifest.FORMAT + ". Open it with a newer Tacit.");
            }
            Manifest manifest = RecordJson.read(json, Manifest.class);
            if (format < 1
                    || Stream.of(manifest.study(), manifest.inputs(), manifest.bundles())
                            .anyMatch(Objects::isNull)) {
                throw BlockFile.damaged(file, "a key is missing");
            }
            return manifest;
        } catch (IOException e) {
            throw BlockFile.damaged(file, "it is not the JSON that a run writes");
        }
    }

    private static void unchanged(Path file, String sha256) throws IOException {
        FolderLayout.require(file);
        if (!FolderLayout.sha256(file).equals(sha256)) {
            throw new InputException(file + " has been changed or damaged since the run began, so the draws do not"
                    + " belong to it. Restore it, or start a new run.");
        }
    }
}
