package dev.tacit.io;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.Origin;
import dev.tacit.api.Settings;
import dev.tacit.files.InputPlace;
import dev.tacit.io.formats.Sidecars;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study as its file and the command line give it. It knows where each key stands, but not what any key means. */
public final class StudyFile {
    private static final int MAX_MEGABYTES = 2;
    private static final Pattern FIRST_ITEM = Pattern.compile("(\\w+)\\.(\\w+)\\[1]");

    /** How a stored study starts the name of an empty folder, which need not exist: archives drop them. */
    private static final String EMPTY_FOLDER = "inputs/./";

    private final Path file;
    private final Map<String, Object> values;
    private final Map<String, Place> places;
    private final Map<String, Path> inputs = new LinkedHashMap<>();

    /** What each folder or pattern stood for, by its key path. Copies of the study share it, as any may be stored. */
    private final Map<String, Selection> selections;

    /** The files are inputs under the key paths KEY[1], KEY[2] and so on. Empty folders have no copy, only a name. */
    private record Selection(int files, List<String> emptyFolders) {}

    /** Where a key was given, and the folder in which a relative name given there starts. */
    private record Place(String text, Path folder) {}

    private StudyFile(
            Path file, Map<String, Object> values, Map<String, Place> places, Map<String, Selection> selections) {
        this.selections = selections;
        this.file = file;
        this.values = values;
        this.places = places;
    }

    /**
     * Reads a study and applies overrides of the form {@code table.key=value}.
     *
     * @throws InputException if the file cannot be read or is not TOML, or an override is malformed
     */
    public static StudyFile read(Path file, List<String> overrides) {
        Path whole = file.toAbsolutePath();
        Map<String, String> lines = new HashMap<>(Map.of("", TextFile.name(whole)));
        Map<String, Object> values =
                TomlReader.document(TextFile.read(whole, MAX_MEGABYTES), TextFile.name(whole), lines);
        Path folder = Objects.requireNonNull(whole.getParent());
        Map<String, Place> places = new HashMap<>();
        lines.forEach((path, line) -> places.put(path, new Place(line, folder)));
        return new StudyFile(whole, values, places, new ConcurrentHashMap<>()).with(overrides);
    }

    /** The study that a file of another format stands for. All its keys stand at that file. */
    public static StudyFile standingFor(Path file, Map<String, Object> values) {
        Path whole = file.toAbsolutePath();
        Place place = new Place(TextFile.name(whole), Objects.requireNonNull(whole.getParent()));
        Map<String, Place> places = new HashMap<>(Map.of("", place));
        values.keySet().forEach(table -> places.put(table, place));
        return new StudyFile(whole, values, places, new ConcurrentHashMap<>());
    }

    /** This study with further overrides. It has handed out no inputs yet. */
    public StudyFile with(List<String> overrides) {
        Map<String, Object> changed = values;
        Map<String, Place> moved = new HashMap<>(places);
        for (String option : overrides) {
            Assignment assignment = Assignment.parse(option);
            String path = assignment.path();
            changed = assignment.applyTo(changed);
            Place place = new Place(assignment.place(), TextFile.callerFolder());
            moved.keySet().removeIf(key -> key.startsWith(path + ".") || key.startsWith(path + "["));
            moved.put(path, place);
            // A table that only the option brings in stands at the option.
            String made = path;
            while (!moved.containsKey(parent(made))) {
                made = parent(made);
            }
            moved.put(made, place);
        }
        return new StudyFile(file, changed, moved, selections);
    }

    /** This study with only the given keys left in one of its tables. */
    public StudyFile keeping(String table, Collection<String> keys) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        if (values.get(table) instanceof Map<?, ?> all) {
            Map<Object, Object> kept = new LinkedHashMap<>(all);
            kept.keySet().retainAll(keys);
            changed.put(table, kept);
        }
        return new StudyFile(file, changed, places, selections);
    }

    /** Whether an override gave this key, such as {@code sampler.ess}. */
    public boolean isOverridden(String path) {
        return places.containsKey(path) && placeOf(path).text().startsWith("--set");
    }

    /** The root table. */
    public Settings settings() {
        return Settings.of(values, new Origin() {
            @Override
            public String locate(String path) {
                return placeOf(path).text();
            }

            @Override
            public Path folder() {
                return placeOf("").folder();
            }

            @Override
            public Path file(String path, String name) {
                return input(path, name);
            }

            @Override
            public List<Path> files(String path, String name) {
                return selection(path, name);
            }

            @Override
            public void companions(String path, List<Path> files) {
                keepTogether(path, files);
            }
        });
    }

    public Path file() {
        return file;
    }

    /** The root table as maps, lists, text, flags, {@code Long} and {@code Double}. */
    public Map<String, Object> values() {
        return values;
    }

    /** The files that {@link #settings()} has handed out so far, by key path. A sidecar adds its extension to that. */
    public Map<String, Path> inputs() {
        synchronized (inputs) {
            return new LinkedHashMap<>(inputs);
        }
    }

    /** The study with its overrides, and with other text at the given key paths. A folder or pattern is spelt out. */
    public String toToml(Map<String, String> replaced) {
        Map<String, List<String>> texts = new HashMap<>();
        replaced.forEach((path, text) -> texts.put(path, List.of(text)));
        selections.forEach((path, selection) -> {
            List<String> names = IntStream.rangeClosed(1, selection.files())
                    .mapToObj(i -> replaced.get(path + "[" + i + "]"))
                    .filter(Objects::nonNull)
                    .toList();
            if (names.size() == selection.files()) {
                texts.put(
                        path,
                        Stream.concat(names.stream(), selection.emptyFolders().stream())
                                .toList());
            }
        });
        Map<String, Object> written = values;
        for (String path : new TreeSet<>(texts.keySet())) {
            // A list of files that a default stood for is spelt out too.
            Matcher item = FIRST_ITEM.matcher(path);
            if (selections.containsKey(path)
                    && item.matches()
                    && values.get(item.group(1)) instanceof Map<?, ?> table
                    && !table.containsKey(item.group(2))) {
                written = Assignment.parse(item.group(1) + "." + item.group(2) + "=[\"\"]")
                        .applyTo(written);
            }
        }
        return new TomlWriter(texts).document(written);
    }

    /** Each becomes ROOT/./PLACE, where ROOT is the nearest folder that holds them all, or the study's if that does. */
    private void keepTogether(String path, List<Path> files) {
        synchronized (inputs) {
            Path main =
                    Objects.requireNonNull(inputs.get(path)).toAbsolutePath().normalize();
            List<Path> all =
                    files.stream().map(one -> one.toAbsolutePath().normalize()).toList();
            Path home = placeOf("").folder().normalize();
            Path root = main.startsWith(home) ? home : Objects.requireNonNull(main.getParent());
            for (Path one : all) {
                while (!one.startsWith(root)) {
                    root = Objects.requireNonNull(root.getParent());
                }
            }
            inputs.put(path, root.resolve(".").resolve(root.relativize(main)));
            for (Path one : all) {
                inputs.put(
                        path + "." + main.resolveSibling("").relativize(one),
                        root.resolve(".").resolve(root.relativize(one)));
            }
        }
    }

    private List<Path> selection(String path, String name) {
        Place place = placeOf(path);
        String plain = name.replace('\\', '/');
        if (plain.startsWith(EMPTY_FOLDER) && plain.endsWith("/")) {
            selections.put(path, new Selection(0, List.of(plain)));
            return List.of(place.folder().resolve(plain));
        }
        File named = new File(plain).isAbsolute()
                ? new File(plain)
                : new File(place.folder().toFile(), plain);
        boolean pattern = !named.exists() && FileSelection.isPattern(plain);
        if (name.isBlank() || !(pattern || named.isDirectory())) {
            return List.of(input(path, name));
        }
        String at = place.text() + ": " + path + ": ";
        List<Path> found;
        try {
            found = FileSelection.of(place.folder(), plain, pattern);
        } catch (PatternSyntaxException e) {
            throw new InputException(
                    at + "\"" + name + "\" is no file and no pattern (" + e.getDescription() + "). Check its brackets.",
                    e);
        } catch (IllegalArgumentException e) {
            throw new InputException(at + e.getMessage(), e);
        } catch (IOException e) {
            throw new InputException(at + "\"" + name + "\" cannot be read (" + e + "). Check its permissions.", e);
        }
        if (found.isEmpty()) {
            throw new InputException(
                    at + "\"" + name + "\" stands for no file, outside stored runs. Check it. Relative names start in "
                            + place.folder().normalize() + ".");
        }
        List<Path> files = found.stream().filter(Files::isRegularFile).toList();
        synchronized (inputs) {
            inputs.keySet().removeIf(key -> key.startsWith(path + "["));
            IntStream.range(0, files.size()).forEach(i -> inputs.put(path + "[" + (i + 1) + "]", files.get(i)));
        }
        selections.put(
                path,
                new Selection(
                        files.size(),
                        found.stream()
                                .filter(Files::isDirectory)
                                .map(folder -> EMPTY_FOLDER + InputPlace.of(folder, place.folder()) + "/")
                                .toList()));
        return found;
    }

    private Place placeOf(String path) {
        Place place = places.get(path);
        return place != null ? place : placeOf(parent(path));
    }

    private static String parent(String path) {
        return path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
    }

    private Path input(String path, String name) {
        Place place = placeOf(path);
        String at = place.text() + ": " + path + ": ";
        Path found;
        try {
            found = place.folder().resolve(name);
            if (!Files.exists(found)) {
                // A study written on Windows.
                found = place.folder().resolve(name.replace('\\', '/'));
            }
        } catch (InvalidPathException e) {
            throw new InputException(
                    at + "\"" + name + "\" cannot be a file name here (" + e.getReason() + ")."
                            + " Rename the file with plain letters, or write its name with / in place of \\.",
                    e);
        }
        if (!Files.exists(found)) {
            throw new InputException(at + "the file " + TextFile.name(found) + " does not exist. " + advice(found)
                    + "Relative names start in " + place.folder().normalize() + ".");
        }
        if (!Files.isRegularFile(found) || !Files.isReadable(found)) {
            throw new InputException(at + TextFile.name(found) + " is not a file that can be read."
                    + " Name a file, and check its permissions.");
        }
        synchronized (inputs) {
            // A file that has companions keeps the place that they gave it.
            inputs.merge(path, found, (old, given) -> old.normalize().equals(given.normalize()) ? old : given);
            Sidecars.of(found).forEach((extension, sidecar) -> inputs.put(path + "." + extension, sidecar));
        }
        return found;
    }

    private static String advice(Path missing) {
        try (Stream<Path> siblings = Files.list(missing.resolveSibling("."))) {
            List<String> names = siblings.limit(1000)
                    .map(path -> String.valueOf(path.getFileName()))
                    .sorted()
                    .toList();
            String advice = Names.advice(String.valueOf(missing.getFileName()), names);
            return advice.startsWith("Did") ? advice.substring(0, advice.indexOf("\"? ") + 3) : "Check the name. ";
        } catch (IOException e) {
            return "Check the folder's name. ";
        }
    }
}
