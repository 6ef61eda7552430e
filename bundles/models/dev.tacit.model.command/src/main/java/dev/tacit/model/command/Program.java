package dev.tacit.model.command;

import dev.tacit.api.InputException;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.files.InputPlace;
import dev.tacit.model.external.ProgramRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What to start, and the files that each of its runs gets.
 *
 * @param files the source of each file, by its place in a run's folder
 * @param folders the places of empty folders
 */
record Program(List<String> command, Map<Path, Path> files, List<Path> folders) {
    static final Setting<List<String>> COMMAND = Setting.text("command")
            .list()
            .where(
                    "a list of the program and its arguments, such as [\"python3\", \"model.py\"]",
                    words -> !words.isEmpty()
                            && !words.get(0).isBlank()
                            && words.stream().noneMatch(word -> word.contains("\0")))
            .help("The program and its arguments. No shell reads them.");
    static final Setting<List<List<Path>>> FILES = Setting.files("files")
            .list()
            .orElse(List.of())
            .help(
                    "Files, folders and patterns such as \"*.dat\" that each run finds in its folder, besides the files that the command names.");

    /** {@code own} are the files that each run makes anew, of which no stale copy may be brought in. */
    static Program read(Settings settings, Set<Path> own, Path scratch) throws IOException {
        Map<Path, Path> files = new LinkedHashMap<>();
        List<Path> folders = new ArrayList<>();
        for (Path source : settings.get(FILES).stream().flatMap(List::stream).toList()) {
            Path place = place(source, settings.folder());
            if (!Files.isRegularFile(source)) {
                folders.add(place);
            } else if (!own.contains(place)) {
                add(files, place, source, settings);
            } else if (source.normalize().equals(source)) {
                // What a folder or a pattern brings in has "/./" in its path, and is only left over from a run by hand.
                throw settings.error(FILES, place + " is written anew in each run. Remove it from the list.");
            }
        }
        List<String> command = new ArrayList<>(settings.get(COMMAND));
        for (int i = 1; i < command.size(); i++) {
            String word = command.get(i);
            Optional<Path> source =
                    isRelative(word) && !own.contains(Path.of(word).normalize())
                            ? studyFile(settings, word)
                            : Optional.empty();
            if (source.isPresent()) {
                Path place = place(source.get(), settings.folder());
                add(files, place, source.get(), settings);
                // A wrapper such as nice would look for a bare name on the PATH.
                command.set(i, (ProgramRunner.looksRunnable(source.get()) ? "./" : "") + place);
            }
        }
        command.set(0, executable(settings, command.get(0), scratch).toString());
        return new Program(List.copyOf(command), files, folders);
    }

    /** A key that names a file in each run's folder. */
    static Setting<Path> fileName(String key) {
        return Setting.text(key)
                .where("a file name inside the run's folder", Program::isInside)
                .map(name -> Path.of(name).normalize());
    }

    /** Whether the name stays inside the folder that it starts in. */
    private static boolean isInside(String name) {
        return isRelative(name) && !Path.of(name).normalize().startsWith("..");
    }

    private static boolean isRelative(String name) {
        try {
            return Path.of(name).getRoot() == null
                    && !Path.of(name).normalize().toString().isEmpty();
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static Path place(Path source, Path folder) {
        return Path.of(InputPlace.of(source, folder));
    }

    private static void add(Map<Path, Path> files, Path place, Path source, Settings settings) throws IOException {
        Path other = files.put(place, source);
        if (other != null && Files.mismatch(other, source) >= 0) {
            throw settings.error(FILES, "two files would both be " + place + " in a run's folder. Rename one.");
        }
    }

    /** Reads one word of the command as an input file, which has the run folder and cluster workers keep a copy. */
    private static Optional<Path> studyFile(Settings settings, String word) {
        Setting<Optional<Path>> others = Setting.text(COMMAND.key())
                .where("another word", other -> !other.equals(word))
                .map(other -> Optional.empty());
        try {
            return settings
                    .get(others.or(Setting.file(COMMAND.key()).map(Optional::of))
                            .list())
                    .stream()
                    .flatMap(Optional::stream)
                    .findFirst();
        } catch (InputException notAFile) {
            return Optional.empty();
        }
    }

    private static Path executable(Settings settings, String name, Path scratch) throws IOException {
        Optional<Path> own = isRelative(name) ? studyFile(settings, name) : Optional.empty();
        if (own.isPresent() && Files.isExecutable(own.get())) {
            return own.get().toAbsolutePath();
        }
        if (own.isPresent() && ProgramRunner.looksRunnable(own.get())) {
            // Archives and copies lose the permission.
            Path copy = Files.createTempDirectory(scratch, "program")
                    .resolve(Path.of(name).getFileName());
            Files.copy(own.get(), copy).toFile().setExecutable(true);
            return copy.toAbsolutePath();
        }
        String cure = own.isPresent()
                ? "it is not executable. Put its interpreter before it, as in [\"python3\", \"model.py\"]."
                : name.contains(" ")
                        ? "there is no such program. No shell splits the command: make each argument an item."
                        : "there is no such program beside the study or on the PATH. Install it, or give its path.";
        return ProgramRunner.installed(name)
                .orElseThrow(() -> settings.error(COMMAND, "cannot start \"" + name + "\": " + cure));
    }
}
