package dev.tacit.umbridge;

import dev.tacit.api.Setting;
import dev.tacit.api.Settings;
import java.util.LinkedHashMap;
import java.util.Map;

/** The free-form table that goes to the server with each request. */
final class RequestConfig {
    static final Setting<Map<String, Object>> SETTING = Setting.table("config")
            .map(RequestConfig::plain)
            .orElse(Map.of())
            .help("Options for the server's model, sent as JSON with each request.");

    private static final int LIST_DEPTH = 4;

    private RequestConfig() {}

    private static Map<String, Object> plain(Settings table) {
        Map<String, Object> values = new LinkedHashMap<>();
        table.keys().forEach(key -> values.put(key, table.get(anything(key, LIST_DEPTH))));
        return values;
    }

    private static Setting<Object> anything(String key, int depth) {
        Setting<Object> single = Setting.flag(key)
                .<Object>map(flag -> flag)
                .or(Setting.whole(key))
                .or(Setting.number(key))
                .or(Setting.text(key))
                .or(Setting.table(key).map(RequestConfig::plain));
        return (depth == 0 ? single : single.or(anything(key, depth - 1).list()))
                .where("a finite number, text, true or false, a list or a table", value -> true);
    }
}
