package dev.tacit.prior.independent;

import dev.tacit.api.Context;
import dev.tacit.api.Origin;
import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import dev.tacit.api.Table;
import dev.tacit.io.Tables;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a table with a row for each parameter, whose columns are the keys of a study's entries. */
final class ParameterTable {
    private static final Set<String> WORDS = Set.of("name", "distribution", "unit");

    private ParameterTable() {}

    /** Each row as the entry that a study would have for it. An empty cell is a key that is left out. */
    static List<Settings> read(Path file, List<Setting<?>> keys, Context context) {
        Table table = Tables.read(file, List.of("name", "distribution"), context::warn);

        List<String> known = keys.stream().map(Setting::key).toList();
        Map<String, String> columnOfKey = new HashMap<>();
        for (String column : table.columns()) {
            String key = column.replaceAll("[ -]", "_");
            if (known.contains(key)) {
                columnOfKey.putIfAbsent(key, column);
            }
        }
        Tables.warnUnused(
                table,
                known.stream().map(key -> columnOfKey.getOrDefault(key, key)).toList(),
                context::warn);
        return IntStream.range(0, table.rows())
                .mapToObj(row -> entry(table, row, columnOfKey, file).checked(keys))
                .toList();
    }

    private static Settings entry(Table table, int row, Map<String, String> columnOfKey, Path file) {
        Map<String, Object> values = new HashMap<>();
        columnOfKey.forEach((key, column) -> {
            if (WORDS.contains(key)) {
                table.text(row, column)
                        .ifPresent(text -> values.put(key, key.equals("distribution") ? family(text) : text));
            } else {
                table.find(row, column).ifPresent(number -> values.put(key, number));
            }
        });
        return Settings.of(
                values, new RowOrigin(table.locate(row), file.toAbsolutePath().resolveSibling(".")));
    }

    /** "log-normal" for "LogNormal" or "log normal". */
    private static String family(String text) {
        String letters = text.replaceAll("[-_\\h]", "");
        return DistributionReader.KIND.choices().stream()
                .filter(choice -> choice.replace("-", "").equalsIgnoreCase(letters))
                .findFirst()
                .orElse(text.replaceAll("\\p{Cc}", " "));
    }

    private record RowOrigin(String place, Path folder) implements Origin {
        @Override
        public String locate(String path) {
            return place;
        }

        @Override
        public Path file(String path, String name) {
            return folder.resolve(name);
        }
    }
}
