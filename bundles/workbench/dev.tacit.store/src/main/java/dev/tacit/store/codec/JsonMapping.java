package dev.tacit.store.codec;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;

/** How {@link RecordJson} reads. A mapper takes a tenth of a second to start, so it waits here for its first use. */
final class JsonMapping {
    static final ObjectMapper MAPPER = mapper();

    private JsonMapping() {}

    private static ObjectMapper mapper() {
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
        return new ObjectMapper()
                .registerModule(
                        new SimpleModule().addDeserializer(double.class, in).addDeserializer(Double.class, in))
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }
}
