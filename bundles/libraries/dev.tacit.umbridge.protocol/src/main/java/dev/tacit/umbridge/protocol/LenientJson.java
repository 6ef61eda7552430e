package dev.tacit.umbridge.protocol;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** JSON as UM-Bridge's implementations really write it. */
public final class LenientJson {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private LenientJson() {}

    public static byte[] write(Map<String, ?> value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The missing node where the text is not JSON. */
    public static JsonNode read(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** Also reads Python's own notation, in which its server sends numbers. */
    public static JsonNode readReply(String text) {
        JsonNode strict = read(text);
        return strict.isMissingNode()
                ? read(text.replaceAll("np\\.(?:float|int)\\d+\\(([^)]*)\\)", "$1")
                        .replaceAll("-?\\b(nan|inf|None)\\b", "null"))
                : strict;
    }

    /** An array of exactly this length, with NaN for whatever in it is not a number. */
    public static Optional<double[]> vector(JsonNode array, int length) {
        if (!array.isArray() || array.size() != length) {
            return Optional.empty();
        }
        double[] values = new double[length];
        Arrays.setAll(values, i -> array.get(i).isNumber() ? array.get(i).doubleValue() : Double.NaN);
        return Optional.of(values);
    }
}
