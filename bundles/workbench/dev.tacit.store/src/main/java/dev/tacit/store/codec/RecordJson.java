package dev.tacit.store.codec;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Records as strict JSON, with keys in snake case and null for a number that is not finite. */
public final class RecordJson {
    private static final Pattern WORD_START = Pattern.compile("(?<=[^A-Z])(?=[A-Z])");
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final Map<Class<?>, Map<String, Field>> KEYS = new ConcurrentHashMap<>();

    private RecordJson() {}

    /** Takes records, lists, maps, arrays of numbers, enums and scalars. A new run only writes, so it starts no mapper. */
    public static byte[] write(Object value) throws IOException {
        Separators separators =
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(value, json);
        }
        return (text + "\n").getBytes(StandardCharsets.UTF_8);
    }

    public static <T> T read(byte[] json, Class<T> type) throws IOException {
        T value = JsonMapping.MAPPER.readValue(json, type);
        if (value == null) {
            throw new IOException("it holds nothing");
        }
        return value;
    }

    /** The top-level "format" alone, which every format keeps. 0 where there is none. */
    public static int format(byte[] json) throws IOException {
        return JsonMapping.MAPPER.readTree(json).path("format").asInt();
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            json.writeNull();
        } else if (value instanceof Record record) {
            write(components(record), json);
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof double[] numbers) {
            json.writeArray(numbers, 0, numbers.length);
        } else {
            // With no mapper, this takes only text, numbers and flags.
            json.writeObject(value instanceof Enum<?> constant ? constant.name() : value);
        }
    }

    private static Map<String, @Nullable Object> components(Record record) throws IOException {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        try {
            for (var key :
                    KEYS.computeIfAbsent(record.getClass(), RecordJson::keys).entrySet()) {
                values.put(key.getKey(), key.getValue().get(record));
            }
        } catch (IllegalAccessException e) {
            throw new IOException(e);
        }
        return values;
    }

    private static Map<String, Field> keys(Class<?> record) {
        Map<String, Field> keys = new LinkedHashMap<>();
        for (RecordComponent component : record.getRecordComponents()) {
            try {
                Field field = record.getDeclaredField(component.getName());
                field.setAccessible(true);
                JsonProperty named = field.getAnnotation(JsonProperty.class);
                String snake =
                        WORD_START.matcher(component.getName()).replaceAll("_").toLowerCase(Locale.ROOT);
                keys.put(named == null ? snake : named.value(), field);
            } catch (NoSuchFieldException e) {
                throw new IllegalStateException(e);
            }
        }
        return keys;
    }
}
