package dev.tacit.core.study;

import dev.tacit.api.Provider;
import dev.tacit.api.Setting;
import dev.tacit.math.Numbers;
import dev.tacit.store.data.Assumption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts a table of the study into words for the report, which is handed to others. */
public final class AssumptionWriter {
    /** They say how the model is run or what is asked of it. An address or a command may hold a password. */
    private static final Set<String> NO_ASSUMPTION = Set.of(
            "type",
            "forecasts",
            "files",
            "command",
            "commands",
            "mf6",
            "url",
            "timeout",
            "parallel",
            "retries",
            "reconnect",
            "solver");

    private static final int MOST_ITEMS = 12;
    private static final int LONGEST = 240;

    private AssumptionWriter() {}

    /**
     * @param written the table, as the study's file has it
     * @param defaults whether to add the numbers and choices that the study leaves to the provider
     */
    public static Assumption of(
            String role, String type, Provider provider, @Nullable Object written, boolean defaults) {
        Map<String, Object> values = new LinkedHashMap<>();
        if (written instanceof Map<?, ?> table) {
            table.forEach((key, value) -> values.put(key.toString(), value));
        }
        for (Setting<?> setting : defaults ? provider.settings() : List.<Setting<?>>of()) {
            setting.fallback()
                    .filter(value ->
                            value instanceof Number || !setting.choices().isEmpty())
                    .ifPresent(value ->
                            values.putIfAbsent(setting.key(), words(value) + " (the default, where it applies)"));
        }
        values.keySet().removeAll(NO_ASSUMPTION);
        List<Assumption.Stated> rows = new ArrayList<>();
        values.forEach((key, value) -> add(rows, key, value));
        return new Assumption(role, type, provider.description(), rows);
    }

    /** A list of tables takes a row for each. */
    private static void add(List<Assumption.Stated> rows, String key, Object value) {
        if (!(value instanceof List<?> items)
                || items.isEmpty()
                || !items.stream().allMatch(Map.class::isInstance)) {
            rows.add(row(key, value));
            return;
        }
        for (Object item : items.subList(0, Math.min(items.size(), MOST_ITEMS))) {
            Map<?, ?> rest = new LinkedHashMap<>((Map<?, ?>) item);
            Object name = rest.remove("name");
            rows.add(row(name == null ? key : key + ": " + name, rest));
        }
        if (items.size() > MOST_ITEMS) {
            rows.add(row(key, "and " + (items.size() - MOST_ITEMS) + " more"));
        }
    }

    private static Assumption.Stated row(String key, Object value) {
        String text = value instanceof Map<?, ?> table ? entries(table) : words(value);
        return new Assumption.Stated(
                key,
                text.codePointCount(0, text.length()) <= LONGEST
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "...");
    }

    private static String words(Object value) {
        if (value instanceof Map<?, ?> table) {
            return "(" + entries(table) + ")";
        }
        if (value instanceof List<?> items) {
            return items.stream()
                    .limit(LONGEST)
                    .map(AssumptionWriter::words)
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Double number ? Numbers.plain(number) : value.toString();
    }

    private static String entries(Map<?, ?> table) {
        return table.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + words(entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
