package dev.tacit.store.codec;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Records as strict JSON, with keys in snake case and null for a number that is not finite. */
public final class RecordJson {
    private static final ObjectMapper MAPPER = mapper();

    private RecordJson() {}

    public static byte[] write(Object value) throws IOException {
        Separators separators =
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        DefaultPrettyPrinter layout =
                new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return (MAPPER.writer(layout).writeValueAsString(value) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    public static <T> T read(byte[] json, Class<T> type) throws IOException {
        T value = MAPPER.readValue(json, type);
        if (value == null) {
            throw new IOException("it holds nothing");
        }
        return value;
    }

    /** The top-level "format" alone, which every format keeps. 0 where there is none. */
    public static int format(byte[] json) throws IOException {
        return MAPPER.readTree(json).path("format").asInt();
    }

    private static ObjectMapper mapper() {
        JsonSerializer<Double> out = new JsonSerializer<>() {
            @Override
            public void serialize(Double value, JsonGenerator json, SerializerProvider unused) throws IOException {
                if (Double.isFinite(value)) {
                    json.writeNumber(value);
                } else {
                    json.writeNull();
                }
            }
        };
        JsonDeserializer<Double> in = new JsonDeserializer<>() {
            @Override
            public Double deserialize(JsonParser json, DeserializationContext unused) throws IOException {
                return json.getDoubleValue();
            }

            @Override
            public Double getNullValue(DeserializationContext unused) {
                return Double.NaN;
            }
        };
        SimpleModule numbers = new SimpleModule()
                .addSerializer(double.class, out)
                .addSerializer(Double.class, out)
                .addDeserializer(double.class, in)
                .addDeserializer(Double.class, in);
        return new ObjectMapper()
                .registerModule(numbers)
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }
}
