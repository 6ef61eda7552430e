package dev.tacit.io;

import dev.tacit.api.InputException;
import dev.tacit.api.Names;
import dev.tacit.api.Origin;
import dev.tacit.api.Settings;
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
import java.util.stream.Stream;

/** A study as its file and the command line give it. It knows where each key stands, but not what any key means. */
public final class StudyFile {
    private static final int MAX_MEGABYTES = 2;

    private final Path file;
    private final Map<String, Object> values;
    private final Map<String, Place> places;
    private final Map<String, Path> inputs = new LinkedHashMap<>();

    /** Where a key was given, and the folder in which a relative name given there starts. */
    private record Place(String text, Path folder) {}

    private StudyFile(Path file, Map<String, Object> values, Map<String, Place> places) {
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
        Path whole = TextFile.callerFolder().resolve(file);
        Map<String, String> lines = new HashMap<>(Map.of("", TextFile.name(whole)));
        Map<String, Object> values =
                TomlReader.document(TextFile.read(whole, MAX_MEGABYTES), TextFile.name(whole), lines);
        Path folder = Objects.requireNonNull(whole.getParent());
        Map<String, Place> places = new HashMap<>();
        lines.forEach((path, line) -> places.put(path, new Place(line, folder)));
        return new StudyFile(whole, values, places).with(overrides);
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
        return new StudyFile(file, changed, moved);
    }

    /** This study with only the given keys left in one of its tables. */
    public StudyFile keeping(String table, Collection<String> keys) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        if (values.get(table) instanceof Map<?, ?> all) {
            Map<Object, Object> kept = new LinkedHashMap<>(all);
            kept.keySet().retainAll(keys);
            changed.put(table, kept);
        }
        return new StudyFile(file, changed, places);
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
        });
    }

    public Path file() {
        return file;
    }

    /** The root table as maps, lists, text, flags, {@code Long} and {@code Double}. */
    public Map<String, Object> values() {
        return values;
    }

    /** The files that {@link #settings()} has handed out so far, by key path. */
    public Map<String, Path> inputs() {
        synchronized (inputs) {
            return new LinkedHashMap<>(inputs);
        }
    }

    /** The study with its overrides, and with other text at the given key paths. */
    public String toToml(Map<String, String> replaced) {
        return new TomlWriter(replaced).document(values);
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
            inputs.put(path, found);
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
