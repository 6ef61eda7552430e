package dev.tacit.umbridge;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tacit.umbridge.protocol.LenientJson;
import dev.tacit.umbridge.protocol.RequestRefusal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One model of a server under one config. The server's several vectors are laid end to end here. */
final class Endpoint {
    private final Connection connection;
    private final String name;
    private final Map<String, Object> config;
    private final int[] inputSizes;
    private final int[] outputSizes;

    Endpoint(Connection connection, String name, Map<String, Object> config) {
        this.connection = connection;
        this.name = name;
        this.config = config;
        inputSizes = sizes("/InputSizes", "inputSizes");
        outputSizes = sizes("/OutputSizes", "outputSizes");
        connection.expect(Math.max(inputs(), outputs()));
    }

    boolean isLevel(int level) {
        return config.get("level") instanceof Number own && own.doubleValue() == level;
    }

    Endpoint atLevel(int level) {
        Map<String, Object> changed = new LinkedHashMap<>(config);
        changed.put("level", level);
        return new Endpoint(connection, name, changed);
    }

    int inputs() {
        return IntStream.of(inputSizes).sum();
    }

    int outputs() {
        return IntStream.of(outputSizes).sum();
    }

    double[] evaluate(double[] input) {
        JsonNode output = call("/Evaluate", input, Map.of());
        if (!output.isArray() || output.size() != outputSizes.length) {
            throw RequestRefusal.output("the server returned " + output.size() + " vectors, not " + outputSizes.length);
        }
        return IntStream.range(0, outputSizes.length)
                .mapToObj(i -> vector(output.get(i), outputSizes[i]))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** J' w. */
    double[] gradient(double[] input, double[] weights) {
        return product(
                split(weights, outputSizes),
                inputSizes,
                (from, to, block) -> call("/Gradient", input, Map.of("outWrt", from, "inWrt", to, "sens", block)));
    }

    /** J v. */
    double[] applyJacobian(double[] input, double[] direction) {
        return product(
                split(direction, inputSizes),
                outputSizes,
                (from, to, block) -> call("/ApplyJacobian", input, Map.of("inWrt", from, "outWrt", to, "vec", block)));
    }

    private interface Block {
        JsonNode times(int from, int to, double[] vector);
    }

    /** A block matrix times a vector: one request a block, and none for a part that is all zero. */
    private static double[] product(double[][] parts, int[] sizes, Block matrix) {
        double[] result = new double[IntStream.of(sizes).sum()];
        for (int to = 0, offset = 0; to < sizes.length; offset += sizes[to++]) {
            for (int from = 0; from < parts.length; from++) {
                if (sizes[to] > 0 && Arrays.stream(parts[from]).anyMatch(value -> value != 0)) {
                    double[] term = vector(matrix.times(from, to, parts[from]), sizes[to]);
                    for (int i = 0; i < term.length; i++) {
                        result[offset + i] += term[i];
                    }
                }
            }
        }
        return result;
    }

    private JsonNode call(String path, double[] input, Map<String, ?> more) {
        Map<String, Object> body = new TreeMap<>(more);
        body.putAll(Map.of("name", name, "config", config, "input", split(input, inputSizes)));
        return connection.compute(path, body).path("output");
    }

    private int[] sizes(String path, String key) {
        JsonNode list = connection
                .describe(path, Map.of("name", name, "config", config))
                .path(key);
        int[] sizes =
                IntStream.range(0, list.size()).map(i -> list.path(i).asInt(-1)).toArray();
        if (IntStream.of(sizes).anyMatch(size -> size < 0)
                || IntStream.of(sizes).sum() <= 0) {
            throw RequestRefusal.output("the server's " + key + " are not a list of lengths");
        }
        return sizes;
    }

    private static double[] vector(JsonNode array, int length) {
        return LenientJson.vector(array, length)
                .orElseThrow(
                        () -> RequestRefusal.output("the server returned " + array.size() + " values, not " + length));
    }

    private static double[][] split(double[] whole, int[] sizes) {
        double[][] parts = new double[sizes.length][];
        for (int i = 0, offset = 0; i < sizes.length; offset += sizes[i++]) {
            parts[i] = Arrays.copyOfRange(whole, offset, offset + sizes[i]);
        }
        return parts;
    }
}
