package dev.tacit.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One table of a study. Values are read through their {@link Setting}, and errors say where they stand. */
public final class Settings {
    private static final Origin CODE = new Origin() {
        @Override
        public String locate(String path) {
            return "settings";
        }

        @Override
        public Path folder() {
            return Path.of("").toAbsolutePath();
        }

        @Override
        public Path file(String path, String name) {
            return folder().resolve(name);
        }
    };

    private final Map<?, ?> values;
    private final Origin origin;
    private final String path;

    Settings(Map<?, ?> values, Origin origin, String path) {
        this.values = values;
        this.origin = origin;
        this.path = path;
    }

    /** Settings made in code. Values are numbers, text, flags, and lists and maps of these. */
    public static Settings of(Map<String, ?> values) {
        return of(values, CODE);
    }

    public static Settings of(Map<String, ?> values, Origin origin) {
        return new Settings(values, origin, "");
    }

    /**
     * The value, or the default.
     *
     * @throws InputException if the value is wrong, or there is neither
     */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> missing(setting));
    }

    /** The value, or the default, or nothing. */
    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.<Object>ofNullable(values.get(setting.key()))
                .or(setting::fallback)
                .map(raw -> setting.read(raw, origin, pathOf(setting.key())));
    }

    /** Whether the user wrote the key. */
    public boolean has(Setting<?> setting) {
        return values.containsKey(setting.key());
    }

    /** The keys that the user wrote. */
    public List<String> keys() {
        return values.keySet().stream().map(String::valueOf).toList();
    }

    /** The folder in which the study's relative names start. */
    public Path folder() {
        return origin.folder();
    }

    /** Has runs and cluster workers keep copies of the files that this key's file refers to, in their places beside it. */
    public void keepWith(Setting<Path> setting, List<Path> companions) {
        origin.companions(pathOf(setting.key()), companions);
    }

    /** An error at this key, for faults that a declaration cannot see. {@code problem} ends with the cure. */
    public InputException error(Setting<?> setting, String problem) {
        String at = pathOf(setting.key());
        return new InputException(origin.locate(at) + ": " + at + ": " + problem);
    }

    /** Refuses unknown keys, missing keys and wrong values, and returns these settings. */
    public Settings checked(List<Setting<?>> declared) {
        List<String> known = new ArrayList<>();
        declared.forEach(setting -> known.add(setting.key()));
        for (String key : keys()) {
            if (!known.contains(key)) {
                String at = pathOf(key);
                throw new InputException(origin.locate(at) + ": unknown key " + at + ". " + Names.advice(key, known));
            }
        }
        for (Setting<?> setting : declared) {
            if (find(setting).isEmpty() && setting.required()) {
                throw missing(setting);
            }
        }
        return this;
    }

    private InputException missing(Setting<?> setting) {
        String at = pathOf(setting.key());
        return new InputException(
                (origin.locate(at) + ": " + at + " is missing. Add it, as " + setting.expects() + ". " + setting.help())
                        .strip());
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
