package dev.tacit.io;

import dev.tacit.api.InputException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML into plain maps and lists, and notes where each key stands. */
final class TomlReader {
    static final int MAX_DEPTH = 32;
    // The parser keeps a few hundred bytes for each character, and must fit in a heap of 256 MB.
    private static final int MAX_CHARACTERS = 500_000;
    private static final int MAX_VALUES = 80_000;

    /** What a slip on the faulty line looks like, and its cure. The first that fits is given. */
    private static final List<Map.Entry<String, String>> CURES = List.of(
            Map.entry(
                    "(?i)^\\s*BEGIN\\s+\\w",
                    "A MODFLOW file is no study. \"tacit init DIR --from mfsim.nam\" writes one for it."),
            Map.entry("[\u201c\u201d\u201e\u2018\u2019]", "Use straight quotes (\"), not curly ones."),
            Map.entry("[\u00a0\u202f\u200b\ufeff]", "It holds a non-breaking or invisible space. Type it again."),
            Map.entry("[\u2212\u2013]\\d", "Write the minus sign as a plain hyphen (-)."),
            Map.entry("\"[^\"]*\\\\", "Write file names with / in place of \\, or in single quotes."),
            Map.entry("^[^\\[{\"]*=\\s*-?\\d+,\\d", "Write decimals with a point, and lists in [ ]."),
            Map.entry("[=,\\[]\\s*-?(\\.\\d|\\d+\\.(?!\\d))", "Write a digit on both sides of the point, as in 0.5."),
            Map.entry("=\\s*-?0\\d", "Drop the leading zeros, or put text in quotes."),
            Map.entry("=\\s*(True|False|TRUE|FALSE|yes|no)\\b", "Write true or false, in lower case."),
            Map.entry("^\\s*(;|//)", "Start comments with #."),
            Map.entry("^\\s*[\\w.]+\\s*:", "Write key = value, with = in place of the colon."),
            Map.entry("=\\s*[A-Za-z][^\"']*$", "Put text and expressions in quotes."),
            Map.entry("\\{[^}]*$", "Keep a { } table on one line, or write it under a [heading] of its own."));

    private final Function<@Nullable TomlPosition, String> where;
    private final Map<String, String> places;

    private TomlReader(Function<@Nullable TomlPosition, String> where, Map<String, String> places) {
        this.where = where;
        this.places = places;
    }

    /** The root table. The place of each key path is put in {@code places}. */
    static Map<String, Object> document(String text, String name, Map<String, String> places) {
        TomlParseResult result = parse(text, name);
        if (result.hasErrors()) {
            throw explain(result.errors().get(0), text, name);
        }
        return new TomlReader(at -> at == null ? name : name + ", line " + at.line(), places).table(result, "", 0);
    }

    /** One value as TOML, or else as bare text. */
    static Object value(String text, String path, String place) {
        TomlParseResult result = parse("v = [" + text + "]", place);
        TomlArray list = result.hasErrors() || result.size() != 1 ? null : result.getArray("v");
        if (list == null || list.size() != 1 || list.get(0) instanceof Temporal) {
            return text;
        }
        return new TomlReader(at -> place, new HashMap<>()).plain(list.get(0), path, null, 0);
    }

    private static TomlParseResult parse(String text, String name) {
        if (text.length() > MAX_CHARACTERS
                || text.chars().filter(c -> c == ',' || c == '=').count() > MAX_VALUES) {
            throw new InputException(name + " is past the limit of " + MAX_CHARACTERS + " characters or " + MAX_VALUES
                    + " values. Check that it is the right file, and keep data in files of their own.");
        }
        refuseDeepNesting(text, name);
        try {
            return Toml.parse(text);
        } catch (TomlParseError e) {
            throw explain(e, text, name);
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            // The parser's own recovery from a syntax error can fail.
            throw new InputException(name + " is not valid TOML. Check its quotes and brackets.", e);
        }
    }

    /** The parser recurses, and looks far ahead, once for each open bracket. */
    private static void refuseDeepNesting(String text, String name) {
        int depth = 0;
        int line = 1;
        char skipTo = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                line++;
                skipTo = 0;
            } else if (skipTo != 0) {
                skipTo = c == skipTo ? 0 : skipTo;
            } else if (c == '"' || c == '\'' || c == '#') {
                skipTo = c == '#' ? '\n' : c;
            } else if (c == ']' || c == '}') {
                depth = Math.max(0, depth - 1);
            } else if ((c == '[' || c == '{') && ++depth > MAX_DEPTH) {
                throw tooDeep(name + ", line " + line);
            }
        }
    }

    static InputException tooDeep(String place) {
        return new InputException(
                place + ": lists and tables are nested more than " + MAX_DEPTH + " deep. Close or flatten them.");
    }

    private static InputException explain(TomlParseError error, String text, String name) {
        int number = error.position().line();
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        String head = line.substring(0, Math.min(line.length(), 400));
        String problem = Cells.shorten(String.valueOf(error.getMessage()).replaceAll(", column \\d+", ""), 160);
        String cure = problem.contains("previously defined")
                ? "Keep one of the two."
                : CURES.stream()
                        .filter(slip ->
                                Pattern.compile(slip.getKey()).matcher(head).find())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse("A study is TOML: [table] headings and key = value lines. Check the quotes, commas"
                                + " and brackets here and just above.");
        String shown = line.isBlank() ? "" : " in `" + Cells.shorten(line.strip(), 80) + "`";
        return new InputException(name + ", line " + number + ": " + problem + shown + ". " + cure, error);
    }

    private Map<String, Object> table(TomlTable table, String path, int depth) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String key : table.keySet()) {
            Object raw = Objects.requireNonNull(table.get(List.of(key)));
            String at = path.isEmpty() ? key : path + "." + key;
            values.put(key, plain(raw, at, table.inputPositionOf(List.of(key)), depth + 1));
        }
        return Collections.unmodifiableMap(values);
    }

    private Object plain(Object raw, String path, @Nullable TomlPosition position, int depth) {
        String place = where.apply(position);
        places.put(path, place);
        if (depth > MAX_DEPTH) {
            throw tooDeep(place);
        }
        if (raw instanceof TomlTable table) {
            return table(table, path, depth);
        }
        if (raw instanceof TomlArray array) {
            List<Object> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                items.add(plain(array.get(i), path + "[" + (i + 1) + "]", positionOf(array, i), depth + 1));
            }
            return List.copyOf(items);
        }
        if (raw instanceof Temporal) {
            throw new InputException(
                    place + ": " + path + " is a date or a time, which no key takes. Put it in quotes if it is text.");
        }
        if (raw instanceof Double number && !Double.isFinite(number)) {
            throw new InputException(place + ": " + path + " is " + (number.isNaN() ? "NaN" : "infinite")
                    + ". Give a finite number, or leave the key out.");
        }
        return raw;
    }

    /** The parser places an item just after the comma before it, which is often a line too early. */
    private static TomlPosition positionOf(TomlArray array, int index) {
        if (array.get(index) instanceof TomlTable table && !table.isEmpty()) {
            TomlPosition first =
                    table.inputPositionOf(List.of(table.keySet().iterator().next()));
            if (first != null) {
                return first;
            }
        }
        return array.inputPositionOf(index);
    }
}
