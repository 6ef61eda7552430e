package dev.tacit.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One key of a study, declared once: its type, range, default and help. Validation, help and the reference pages all
 * come from it. A setting is required unless it has a default or is {@linkplain #optional() optional}.
 *
 * <pre>{@code
 * static final Setting<Integer> MODES = Setting.integer("modes", 1, 5000).orElse(30).help("How many modes to keep.");
 * }</pre>
 */
public final class Setting<T> {
    private final String key;
    private final Type<T> type;
    private final @Nullable Object fallback;
    private final boolean required;
    private final String help;

    /** Reads a raw value that stands at a path. Gives null for a value that is not of this type. */
    private interface Reader<T> {
        @Nullable
        T read(Object raw, Origin origin, String path);
    }

    private record Type<T>(String expects, List<String> choices, List<Setting<?>> members, Reader<T> reader) {}

    private Setting(String key, Type<T> type, @Nullable Object fallback, boolean required, String help) {
        this.key = key;
        this.type = type;
        this.fallback = fallback;
        this.required = required;
        this.help = help;
    }

    private static <T> Setting<T> of(String key, String expects, Reader<T> reader) {
        return new Setting<>(key, new Type<>(expects, List.of(), List.of(), reader), null, true, "");
    }

    /** Any finite number. */
    public static Setting<Double> number(String key) {
        return of(
                key,
                "a number",
                (raw, origin, path) ->
                        raw instanceof Number n && Double.isFinite(n.doubleValue()) ? n.doubleValue() : null);
    }

    public static Setting<Double> positive(String key) {
        return number(key).where("a number above 0", value -> value > 0);
    }

    /** A whole number from {@code min} to {@code max}, both included. It may be written as 1e6. */
    public static Setting<Integer> integer(String key, int min, int max) {
        return whole(key)
                .where("a whole number from " + min + " to " + max, value -> value >= min && value <= max)
                .map(Long::intValue);
    }

    /** Any whole number of 64 bits. */
    public static Setting<Long> whole(String key) {
        return of(key, "a whole number", (raw, origin, path) -> {
            boolean exact = raw instanceof Long || raw instanceof Integer;
            boolean round = raw instanceof Double d && d == Math.rint(d) && Math.abs(d) < 0x1p53;
            return exact || round ? ((Number) raw).longValue() : null;
        });
    }

    public static Setting<Boolean> flag(String key) {
        return of(key, "true or false", (raw, origin, path) -> raw instanceof Boolean b ? b : null);
    }

    public static Setting<String> text(String key) {
        return of(key, "text in quotes", (raw, origin, path) -> raw instanceof String s ? s : null);
    }

    public static Setting<String> choice(String key, String... choices) {
        List<String> all = List.of(choices);
        Reader<String> reader = (raw, origin, path) -> raw instanceof String s && all.contains(s) ? s : null;
        String expects = "one of \"" + String.join("\", \"", all) + "\"";
        return new Setting<>(key, new Type<>(expects, all, List.of(), reader), null, true, "");
    }

    /** An input file that must exist. A run keeps a copy of it. */
    public static Setting<Path> file(String key) {
        return of(key, "a file name", (raw, origin, path) -> raw instanceof String s ? origin.file(path, s) : null);
    }

    /** A file, a folder or a pattern, as {@link Origin#files} finds them. A run keeps a copy of each file. */
    public static Setting<List<Path>> files(String key) {
        return of(
                key,
                "a file name, a folder or a pattern",
                (raw, origin, path) -> raw instanceof String s ? origin.files(path, s) : null);
    }

    /** A table with these keys and no others. */
    public static Setting<Settings> table(String key, List<Setting<?>> members) {
        Reader<Settings> reader = (raw, origin, path) ->
                raw instanceof Map<?, ?> map ? new Settings(map, origin, path).checked(members) : null;
        return new Setting<>(key, new Type<>("a table", List.of(), List.copyOf(members), reader), null, true, "");
    }

    /** A table whose keys are checked later, or not at all. */
    public static Setting<Settings> table(String key) {
        return of(
                key,
                "a table",
                (raw, origin, path) -> raw instanceof Map<?, ?> map ? new Settings(map, origin, path) : null);
    }

    /** A list of what this setting takes. */
    public Setting<List<T>> list() {
        return retyped("a list, each item " + expects(), (raw, origin, path) -> {
            if (!(raw instanceof List<?> items)) {
                return null;
            }
            List<T> values = new ArrayList<>();
            for (Object item : items) {
                values.add(read(item, origin, path + "[" + (values.size() + 1) + "]"));
            }
            return List.copyOf(values);
        });
    }

    /** Narrows the range. {@code expects} describes the whole of what is then allowed. */
    public Setting<T> where(String expects, Predicate<? super T> allowed) {
        return retyped(expects, (raw, origin, path) -> {
            T value = type.reader().read(raw, origin, path);
            return value != null && allowed.test(value) ? value : null;
        });
    }

    /** Converts the value. An {@link IllegalArgumentException} from {@code convert} is reported at the key. */
    public <U> Setting<U> map(Function<? super T, ? extends U> convert) {
        return retyped(expects(), (raw, origin, path) -> {
            T value = type.reader().read(raw, origin, path);
            try {
                return value == null ? null : convert.apply(value);
            } catch (IllegalArgumentException e) {
                throw new InputException(origin.locate(path) + ": " + path + ": " + e.getMessage(), e);
            }
        });
    }

    /** Takes this form or, failing that, the other's. */
    public Setting<T> or(Setting<? extends T> other) {
        Reader<T> reader = (raw, origin, path) -> {
            T value = type.reader().read(raw, origin, path);
            return value != null ? value : other.type.reader().read(raw, origin, path);
        };
        List<Setting<?>> members = new ArrayList<>(members());
        members.addAll(other.members());
        Type<T> either = new Type<>(expects() + ", or " + other.expects(), choices(), List.copyOf(members), reader);
        return new Setting<>(key, either, fallback, required, help);
    }

    /** The default, as a study would write it: a number, text, a flag, a list or a map. */
    public Setting<T> orElse(Object written) {
        return new Setting<>(key, type, written, false, help);
    }

    /** May be left out, with no default. Read it with {@link Settings#find}. */
    public Setting<T> optional() {
        return new Setting<>(key, type, null, false, help);
    }

    public Setting<T> help(String sentence) {
        return new Setting<>(key, type, fallback, required, sentence);
    }

    public String key() {
        return key;
    }

    public String help() {
        return help;
    }

    /** The type and range, in words. */
    public String expects() {
        return type.expects();
    }

    /** The values to offer, where there are few. */
    public List<String> choices() {
        return type.choices();
    }

    /** The keys inside, for a table or a list of tables. */
    public List<Setting<?>> members() {
        return type.members();
    }

    public Optional<Object> fallback() {
        return Optional.ofNullable(fallback);
    }

    public boolean required() {
        return required;
    }

    T read(Object raw, Origin origin, String path) {
        T value = type.reader().read(raw, origin, path);
        if (value == null) {
            String shown = raw instanceof String ? "\"" + raw + "\"" : String.valueOf(raw);
            String cut = shown.length() > 80 ? shown.substring(0, 80) + "..." : shown;
            throw new InputException(origin.locate(path) + ": " + path + " is " + cut + ". Make it " + expects() + ".");
        }
        return value;
    }

    private <U> Setting<U> retyped(String expects, Reader<U> reader) {
        return new Setting<>(key, new Type<>(expects, choices(), members(), reader), fallback, required, help);
    }
}
