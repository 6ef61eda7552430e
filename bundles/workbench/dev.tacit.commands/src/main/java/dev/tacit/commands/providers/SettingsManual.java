package dev.tacit.commands.providers;

import dev.tacit.api.Setting;
import dev.tacit.core.study.StudyKeys;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/** The keys of a study, from their declarations: as help, as a page of the docs, and for completion. */
final class SettingsManual {
    private static final int WIDTH = 100;

    private static final String STUDY =
            "A study has the tables [model] and [prior], and as needed [observations], [optimizer] and [sampler].";

    private SettingsManual() {}

    /** Settings that stand together. {@code topic} is what help takes, and {@code table} where they go. */
    record Section(String topic, String heading, String table, String description, List<Setting<?>> settings) {
        String introduction() {
            String sentence = description.isEmpty() || description.endsWith(".") ? description : description + ".";
            boolean elsewhere = !description.isEmpty() && !table.isEmpty() && !settings.isEmpty();
            return elsewhere ? sentence + " Its keys stand in [" + table + "]." : sentence;
        }

        /** With the keys inside tables, by their dotted names. */
        Map<String, Setting<?>> keys() {
            Map<String, Setting<?>> keys = new LinkedHashMap<>();
            collect("", settings, keys);
            return keys;
        }

        private static void collect(String prefix, List<Setting<?>> settings, Map<String, Setting<?>> keys) {
            for (Setting<?> setting : settings) {
                keys.putIfAbsent(prefix + setting.key(), setting);
                String inside = setting.expects().startsWith("a list") ? "[]." : ".";
                collect(prefix + setting.key() + inside, setting.members(), keys);
            }
        }
    }

    static List<Section> sections(RegisteredProviders providers) {
        List<Section> sections = new ArrayList<>(common());
        for (ProviderKind kind : ProviderKind.values()) {
            for (RegisteredProviders.Declaration provider : providers.declarations(kind)) {
                String heading = kind.selector() + " = \"" + provider.name() + "\"";
                sections.add(new Section(
                        provider.name(), heading, kind.table(), provider.description(), provider.settings()));
            }
        }
        return sections;
    }

    private static List<Section> common() {
        List<Section> sections = new ArrayList<>();
        StudyKeys.byTable()
                .forEach((table, settings) -> sections.add(
                        table.isEmpty()
                                ? new Section("study", "study.toml", table, STUDY, settings)
                                : new Section(table, "[" + table + "]", table, "", settings)));
        return sections;
    }

    static String text(Section section) {
        var scheme = picocli.CommandLine.Help.defaultColorScheme(Ansi.OFF);
        TextTable table = TextTable.forColumns(
                scheme, new Column(24, 2, Column.Overflow.SPAN), new Column(WIDTH - 24, 1, Column.Overflow.WRAP));
        table.indentWrappedLines = 0;
        section.keys().forEach((key, setting) -> {
            table.addRowValues(key, setting.help());
            table.addRowValues("", "(" + setting.expects() + "; " + fallback(setting, "default ") + ")");
        });
        return (section.heading() + "\n" + section.introduction() + "\n" + table)
                .replace("\n\n", "\n")
                .stripTrailing();
    }

    static String markdown(List<Section> sections) {
        StringBuilder page = new StringBuilder("""
                # Settings

                Every key of a study, as its provider declares it. `tacit help NAME` shows the same for one table or provider,
                plug-ins included. This page is the output of `./tacit help --markdown`.
                """);
        for (Section section : sections) {
            page.append("\n## `").append(section.heading()).append("`");
            if (!section.introduction().isEmpty()) {
                page.append("\n\n").append(cell(section.introduction()));
            }
            if (!section.settings().isEmpty()) {
                page.append("\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|");
            }
            section.keys()
                    .forEach((key, setting) -> page.append(String.format(
                            Locale.ROOT,
                            "\n| `%s` | %s | %s | %s |",
                            key,
                            cell(setting.expects()),
                            cell(fallback(setting, "")),
                            cell(setting.help()))));
            page.append('\n');
        }
        return page.toString().stripTrailing();
    }

    /** What {@code --set} can take: the keys, or after the equals sign the values, where they are few. */
    static Set<String> assignments(RegisteredProviders providers, String word) {
        Map<String, Set<String>> values = new TreeMap<>();
        for (Section section : sections(providers)) {
            String prefix = section.table().isEmpty() ? "" : section.table() + ".";
            section.keys()
                    .forEach((key, setting) -> values.computeIfAbsent(prefix + key, k -> new TreeSet<>())
                            .addAll(setting.choices()));
        }
        for (ProviderKind kind : ProviderKind.values()) {
            values.computeIfAbsent(kind.selector(), k -> new TreeSet<>()).addAll(providers.names(kind));
        }
        Set<String> offers = new TreeSet<>();
        values.forEach((key, choices) -> {
            if (word.startsWith(key + "=")) {
                choices.forEach(choice -> offers.add(key + "=" + choice));
            } else if (!key.contains("[]")) {
                offers.add(key + "=");
            }
        });
        return offers;
    }

    private static String cell(String text) {
        return text.replaceAll("([|*<])", "\\\\$1");
    }

    private static String fallback(Setting<?> setting, String label) {
        return setting.fallback()
                .map(value -> label + toml(value))
                .orElse(setting.required() ? "required" : "optional");
    }

    private static String toml(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(SettingsManual::toml).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + toml(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString().replace(".0E", "e");
    }
}
