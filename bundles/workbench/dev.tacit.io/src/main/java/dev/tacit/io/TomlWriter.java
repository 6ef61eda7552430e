package dev.tacit.io;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes maps and lists as TOML that reads back to the same values. */
final class TomlWriter {
    private static final Pattern BARE = Pattern.compile("[A-Za-z0-9_-]+");

    private final Map<String, List<String>> replaced;

    /** {@code replaced} gives the text to write at some key paths. An item of a list may become several. */
    TomlWriter(Map<String, List<String>> replaced) {
        this.replaced = replaced;
    }

    String document(Map<String, Object> root) {
        StringBuilder top = new StringBuilder();
        StringBuilder tables = new StringBuilder();
        root.forEach((name, value) -> {
            if (value instanceof Map<?, ?> table) {
                tables.append("\n[").append(key(name)).append("]\n");
                table.forEach((key, item) ->
                        tables.append(pair(key, item, name + ".", true)).append('\n'));
            } else {
                top.append(pair(name, value, "", true)).append('\n');
            }
        });
        return top.append(tables).toString().stripLeading();
    }

    private String pair(Object key, Object value, String prefix, boolean tall) {
        return key(key.toString()) + " = " + value(value, prefix + key, tall);
    }

    private String value(Object value, String path, boolean tall) {
        List<String> texts = replaced.get(path);
        if (texts != null) {
            return texts.stream().map(TomlWriter::quoted).collect(Collectors.joining(",\n  "));
        }
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> pair(entry.getKey(), entry.getValue(), path + ".", false))
                    .collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> items) {
            boolean lines = tall && items.stream().anyMatch(Map.class::isInstance);
            return IntStream.range(0, items.size())
                    .mapToObj(i -> value(items.get(i), path + "[" + (i + 1) + "]", false))
                    .collect(Collectors.joining(lines ? ",\n  " : ", ", lines ? "[\n  " : "[", lines ? ",\n]" : "]"));
        }
        return value instanceof String string ? quoted(string) : value.toString();
    }

    private static String key(String key) {
        return BARE.matcher(key).matches() ? key : quoted(key);
    }

    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            if (c == '"' || Character.isISOControl(c)) {
                out.append(c == '"' ? "\\\"" : "\\u" + HexFormat.of().toHexDigits(c));
            } else {
                out.append(c == '\\' ? "\\\\" : c);
            }
        }
        return out.append('"').toString();
    }
}
