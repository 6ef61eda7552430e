package dev.tacit.export;

import dev.tacit.export.ZarrStore.Dimension;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An array over chain, draw and perhaps a third dimension, written a chunk at a time as the draws stream by. */
final class DrawArray {
    private final ZarrStore store;
    private final String path;
    private final Dimension chains;
    private final Dimension draws;
    private final int width;
    private final int bytes;
    private final String keyEnd;
    private final Map<Integer, Chunk> open = new HashMap<>();

    private static final class Chunk {
        private final ByteBuffer content;
        private int filled;

        Chunk(int bytes) {
            content = ZarrStore.buffer(bytes);
        }
    }

    DrawArray(ZarrStore store, String path, List<Dimension> dimensions, Map<String, ?> attributes) {
        this(store, path, dimensions, attributes, ZarrStore.DOUBLE);
    }

    /** Of booleans, where a value above 0 is true. */
    static DrawArray ofFlags(ZarrStore store, String path, List<Dimension> dimensions) {
        return new DrawArray(store, path, dimensions, Map.of(), ZarrStore.FLAG);
    }

    private DrawArray(
            ZarrStore store, String path, List<Dimension> dimensions, Map<String, ?> attributes, String type) {
        this.bytes = type.equals(ZarrStore.FLAG) ? 1 : Double.BYTES;
        this.store = store;
        this.path = path;
        chains = dimensions.get(0);
        draws = dimensions.get(1);
        width = dimensions.size() > 2 ? dimensions.get(2).length() : 1;
        keyEnd = dimensions.size() > 2 ? ".0" : "";
        store.array(path, type, dimensions, attributes);
    }

    /** Takes this draw's values, which start at {@code from}. Each draw of each chain must come once. */
    void put(int chain, int draw, double[] values, int from) {
        int index = draw / draws.chunk();
        Chunk chunk = open.computeIfAbsent(index, key -> new Chunk(bytes * chains.length() * draws.chunk() * width));
        chunk.content.position(bytes * width * (chain * draws.chunk() + draw % draws.chunk()));
        for (int i = 0; i < width; i++) {
            if (bytes == 1) {
                chunk.content.put((byte) (values[from + i] > 0 ? 1 : 0));
            } else {
                chunk.content.putDouble(values[from + i]);
            }
        }
        if (++chunk.filled == chains.length() * Math.min(draws.chunk(), draws.length() - index * draws.chunk())) {
            store.chunk(path, "0." + index + keyEnd, chunk.content);
            open.remove(index);
        }
    }
}
