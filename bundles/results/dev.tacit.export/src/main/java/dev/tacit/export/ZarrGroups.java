package dev.tacit.export;

import dev.tacit.export.ZarrStore.Dimension;
import java.util.List;
import java.util.Map;

/** Starts the groups of an InferenceData store, each with the run's attributes and its chain and draw coordinates. */
record ZarrGroups(ZarrStore store, Map<String, Object> attributes) {
    /** About how many numbers the open chunks of one group may hold. */
    private static final int CHUNK_BUDGET = 1 << 20;

    /** @param width how many numbers a draw has in all the arrays that are open at once */
    static List<Dimension> shape(int chains, int draws, int width) {
        return List.of(Dimension.whole("chain", chains), new Dimension("draw", draws, (int)
                Math.max(1, Math.min(draws, CHUNK_BUDGET / ((long) chains * width)))));
    }

    static List<Dimension> with(List<Dimension> shape, String name, int length) {
        return List.of(shape.get(0), shape.get(1), Dimension.whole(name, length));
    }

    String group(String path, List<Dimension> shape) {
        return group(path, shape, 0);
    }

    String group(String path, List<Dimension> shape, int firstDraw) {
        store.group(path, attributes);
        store.count(path, "chain", 0, shape.get(0).length());
        store.count(path, "draw", firstDraw, shape.get(1).length());
        return path;
    }
}
