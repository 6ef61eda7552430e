package dev.tacit.export;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A Zarr version 2 store as xarray reads it: uncompressed, with named dimensions and consolidated metadata. */
final class ZarrStore {
    static final String DOUBLE = "<f8";
    static final String FLAG = "|b1";
    static final String INTEGER = "<i8";

    // Older readers take the metadata for ASCII.
    private final ObjectMapper json =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    private final Map<String, Object> metadata = new TreeMap<>();
    private final Path root;

    /** One dimension of an array, and how much of it a chunk takes. */
    record Dimension(String name, int length, int chunk) {
        static Dimension whole(String name, int length) {
            return new Dimension(name, length, length);
        }
    }

    ZarrStore(Path root) {
        this.root = root;
    }

    /** {@code path} is empty for the root, and otherwise ends with a slash. */
    void group(String path, Map<String, ?> attributes) {
        describe(path + ".zgroup", Map.of("zarr_format", 2));
        describe(path + ".zattrs", new TreeMap<>(attributes));
    }

    void array(String path, String type, List<Dimension> dimensions, Map<String, ?> attributes) {
        Map<String, @Nullable Object> layout = new TreeMap<>(Map.of("zarr_format", 2, "dtype", type, "order", "C"));
        layout.put("shape", dimensions.stream().map(Dimension::length).toList());
        layout.put("chunks", dimensions.stream().map(Dimension::chunk).toList());
        layout.put("fill_value", type.equals(DOUBLE) ? "NaN" : null);
        layout.put("compressor", null);
        layout.put("filters", null);
        describe(path + "/.zarray", layout);
        Map<String, Object> named = new TreeMap<>(attributes);
        named.put("_ARRAY_DIMENSIONS", dimensions.stream().map(Dimension::name).toList());
        describe(path + "/.zattrs", named);
    }

    /** {@code key} is the chunk's index along each dimension, joined by dots. */
    void chunk(String array, String key, ByteBuffer content) {
        write(array + "/" + key, content.array());
    }

    /** The coordinate first, first + 1 and so on. */
    void count(String group, String name, int first, int length) {
        ByteBuffer content = buffer(Long.BYTES * length);
        for (int i = 0; i < length; i++) {
            content.putLong(first + i);
        }
        vector(group + name, INTEGER, Dimension.whole(name, length), content, Map.of());
    }

    void numbers(String path, String dimension, double[] values, Map<String, ?> attributes) {
        ByteBuffer content = buffer(Double.BYTES * values.length);
        content.asDoubleBuffer().put(values);
        vector(path, DOUBLE, Dimension.whole(dimension, values.length), content, attributes);
    }

    /** Fixed-width UTF-32, cut at 64 characters so that one long name cannot swell them all. */
    void texts(String path, String dimension, List<String> texts) {
        int width = Math.min(
                64, Math.max(1, texts.stream().mapToInt(String::length).max().orElse(0)));
        int chunk = Math.min(texts.size(), 10_000);
        array(path, "<U" + width, List.of(new Dimension(dimension, texts.size(), chunk)), Map.of());
        for (int start = 0; start < texts.size(); start += chunk) {
            ByteBuffer content = buffer(Integer.BYTES * width * chunk);
            for (int i = start; i < Math.min(texts.size(), start + chunk); i++) {
                content.position(Integer.BYTES * width * (i - start));
                texts.get(i).codePoints().limit(width).forEachOrdered(content::putInt);
            }
            chunk(path, String.valueOf(start / chunk), content);
        }
    }

    void consolidate() throws IOException {
        write(
                ".zmetadata",
                json.writeValueAsBytes(new TreeMap<>(Map.of("zarr_consolidated_format", 1, "metadata", metadata))));
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void vector(String path, String type, Dimension dimension, ByteBuffer content, Map<String, ?> attributes) {
        array(path, type, List.of(dimension), attributes);
        chunk(path, "0", content);
    }

    private void describe(String path, Object content) {
        metadata.put(path, content);
        write(path, json.valueToTree(content));
    }

    private void write(String path, Object content) {
        try {
            Path file = root.resolve(path);
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.write(file, content instanceof byte[] bytes ? bytes : json.writeValueAsBytes(content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
