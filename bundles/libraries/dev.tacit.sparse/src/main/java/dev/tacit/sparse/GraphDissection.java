package dev.tacit.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders the nodes of a graph by cutting it along level lines of its axes, and the small parts by minimum degree. */
final class GraphDissection {
    /** Up to about this size, minimum degree fills less than further cuts on layered grids. */
    private static final int LEAF = 96;

    private static final int MOST_LEVELS = 2048;

    private final int[][] neighbours;
    private final double[][] axes;
    private final IntStream.Builder order = IntStream.builder();
    /** Of each node of the part in hand, and -1 for all others. */
    private final int[] level;

    private record Cut(double[] axis, int level, double cost) {}

    private GraphDissection(int[][] neighbours, double[][] axes) {
        this.neighbours = neighbours;
        this.axes = axes;
        level = new int[neighbours.length];
        Arrays.fill(level, -1);
    }

    /** The nodes in the order of their elimination. */
    static int[] order(int[][] neighbours, double[][] axes) {
        GraphDissection dissection = new GraphDissection(neighbours, axes);
        dissection.dissect(IntStream.range(0, neighbours.length).toArray());
        return dissection.order.build().toArray();
    }

    private void dissect(int[] part) {
        if (part.length <= LEAF) {
            leastDegreeFirst(part);
            return;
        }
        Cut cut = Stream.of(axes)
                .map(axis -> bestCut(axis, part))
                .min(Comparator.comparingDouble(Cut::cost))
                .orElseThrow();
        if (cut.cost() == Double.POSITIVE_INFINITY) {
            IntStream.of(part).forEach(order);
            return;
        }
        setLevels(cut.axis(), part);
        int[] below =
                IntStream.of(part).filter(node -> reach(node) <= cut.level()).toArray();
        int[] above =
                IntStream.of(part).filter(node -> level[node] > cut.level()).toArray();
        int[] separator = IntStream.of(part)
                .filter(node -> level[node] <= cut.level() && reach(node) > cut.level())
                .toArray();
        forget(part);
        dissect(below);
        dissect(above);
        IntStream.of(separator).forEach(order);
    }

    /** The level with the fewest nodes that reach across it, for the pairs of nodes that it separates. */
    private Cut bestCut(double[] axis, int[] part) {
        int levels = setLevels(axis, part);
        int[] starting = new int[levels];
        int[] ending = new int[levels];
        for (int node : part) {
            starting[level[node]]++;
            ending[reach(node)]++;
        }
        forget(part);
        Cut best = new Cut(axis, 0, Double.POSITIVE_INFINITY);
        double started = 0;
        double ended = 0;
        for (int at = 0; at < levels; at++) {
            started += starting[at];
            ended += ending[at];
            double cost = (started - ended + 1) / (ended * (part.length - started));
            if (cost < best.cost()) {
                best = new Cut(axis, at, cost);
            }
        }
        return best;
    }

    private int setLevels(double[] axis, int[] part) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int node : part) {
            low = Math.min(low, axis[node]);
            high = Math.max(high, axis[node]);
        }
        int levels = Math.min(part.length, MOST_LEVELS);
        for (int node : part) {
            level[node] = high > low ? (int) ((axis[node] - low) / (high - low) * (levels - 1)) : 0;
        }
        return levels;
    }

    /** The highest level among a node and its neighbours. */
    private int reach(int node) {
        int highest = level[node];
        for (int other : neighbours[node]) {
            highest = Math.max(highest, level[other]);
        }
        return highest;
    }

    private void forget(int[] part) {
        for (int node : part) {
            level[node] = -1;
        }
    }

    /** The degrees count the separators around the part too. */
    private void leastDegreeFirst(int[] part) {
        Map<Integer, Integer> local = new HashMap<>();
        IntStream.of(part).forEach(node -> local.put(node, local.size()));
        BitSet[] joined = new BitSet[part.length];
        for (int k = 0; k < part.length; k++) {
            joined[k] = new BitSet();
            for (int other : neighbours[part[k]]) {
                joined[k].set(local.computeIfAbsent(other, unused -> local.size()));
            }
        }
        BitSet left = new BitSet();
        left.set(0, part.length);
        while (!left.isEmpty()) {
            int next = left.stream()
                    .reduce((a, b) -> joined[b].cardinality() < joined[a].cardinality() ? b : a)
                    .orElseThrow();
            left.clear(next);
            order.add(part[next]);
            joined[next].stream().filter(left::get).forEach(other -> {
                joined[other].or(joined[next]);
                joined[other].clear(other);
                joined[other].clear(next);
            });
        }
    }
}
