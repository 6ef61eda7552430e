package dev.tacit.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that follows from the graph of a {@link TransferMatrix}: the order of elimination, and where each entry goes. */
public final class TransferPattern {
    /** Wider panels gain nothing in their updates, and lose in their own elimination, which is not tiled. */
    private static final int MOST_PIVOTS = 24;

    /** The target rows of a longer rim would outweigh its panel, and take little of its time to find again. */
    private static final int LISTED_RIM = 400;

    final int[] first;
    final int[] second;
    /** Each node's place in the order of elimination. */
    final int[] ranks;

    final Supernode[] supernodes;
    /** By rank, the supernode that has it as a pivot. */
    final Supernode[] owners;

    private final int[][] targetRows;

    /**
     * @param axes each gives all nodes a coordinate, along whose level lines the graph may be cut
     * @throws IllegalArgumentException if a factor would have more than {@code mostEntries}
     */
    public TransferPattern(int nodes, int[] first, int[] second, double[][] axes, int mostEntries) {
        this.first = first;
        this.second = second;
        int[][] neighbours = neighbours(nodes);
        int[] order = GraphDissection.order(neighbours, axes);
        ranks = new int[nodes];
        for (int rank = 0; rank < nodes; rank++) {
            ranks[order[rank]] = rank;
        }
        supernodes = group(order, neighbours, mostEntries);
        owners = new Supernode[nodes];
        for (Supernode panel : supernodes) {
            Arrays.fill(owners, panel.first(), panel.first() + panel.pivots(), panel);
        }
        targetRows = Stream.of(supernodes)
                .map(panel -> panel.rim().length > LISTED_RIM ? new int[0] : findTargetRows(panel))
                .toArray(int[][]::new);
    }

    /** A matrix of zeros. */
    public TransferMatrix matrix() {
        return new TransferMatrix(
                first, second, new double[first.length], new double[first.length], new double[ranks.length]);
    }

    public int nodes() {
        return ranks.length;
    }

    /** Of one triangular factor. Entry 0 is spare, for what a tile computes beyond its block. */
    public int entries() {
        Supernode last = supernodes[supernodes.length - 1];
        return last.row(last.rows());
    }

    /** The entry that joins two ranks. The higher may be that of the outside, which is {@link #nodes}. */
    int entry(int rank, int other) {
        int column = Math.min(rank, other);
        return owners[column].rowOf(Math.max(rank, other)) + column - owners[column].first();
    }

    private int[][] neighbours(int nodes) {
        int[] counts = new int[nodes];
        IntStream.concat(IntStream.of(first), IntStream.of(second)).forEach(node -> counts[node]++);
        int[][] neighbours = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int e = 0; e < first.length; e++) {
            neighbours[first[e]][--counts[first[e]]] = second[e];
            neighbours[second[e]][--counts[second[e]]] = first[e];
        }
        return neighbours;
    }

    /** A pivot reaches its later neighbours, and all that its children in the elimination tree reach. */
    private Supernode[] group(int[] order, int[][] neighbours, int mostEntries) {
        int nodes = order.length;
        List<Supernode> found = new ArrayList<>();
        Map<Integer, List<int[]>> children = new HashMap<>();
        int[] seen = new int[nodes + 1];
        Arrays.fill(seen, -1);
        int[] gathered = new int[nodes + 1];
        int[] before = {};
        int firstPivot = 0;
        int start = 1;
        for (int rank = 0; rank <= nodes; rank++) {
            List<int[]> sources = new ArrayList<>(Objects.requireNonNullElse(children.remove(rank), List.of()));
            sources.add(new int[] {nodes});
            sources.add(
                    rank < nodes
                            ? IntStream.of(neighbours[order[rank]])
                                    .map(node -> ranks[node])
                                    .toArray()
                            : new int[0]);
            int count = 0;
            for (int[] source : sources) {
                for (int other : source) {
                    if (other > rank && seen[other] != rank) {
                        seen[other] = rank;
                        gathered[count++] = other;
                    }
                }
            }
            boolean nested = rank > 0 && before[0] == rank && before.length == count + 1;
            if (rank > 0 && (rank == nodes || !nested || rank - firstPivot == MOST_PIVOTS)) {
                Supernode panel = new Supernode(firstPivot, rank - firstPivot, before, start);
                if (start + (long) panel.rows() * panel.pivots() > mostEntries) {
                    throw new IllegalArgumentException("the factors would be too large");
                }
                found.add(panel);
                start = panel.row(panel.rows());
                firstPivot = rank;
            }
            before = nested
                    ? Arrays.copyOfRange(before, 1, before.length)
                    : IntStream.of(Arrays.copyOf(gathered, count)).sorted().toArray();
            if (count > 1) {
                children.computeIfAbsent(before[0], unused -> new ArrayList<>()).add(before);
            }
        }
        return found.toArray(Supernode[]::new);
    }

    /** For each owner of nodes of a supernode's rim in turn: that owner's rows for the rim from its first pivot on. */
    int[] targetRows(int supernode) {
        return supernodes[supernode].rim().length > LISTED_RIM
                ? findTargetRows(supernodes[supernode])
                : targetRows[supernode];
    }

    private int[] findTargetRows(Supernode panel) {
        IntStream.Builder rows = IntStream.builder();
        int[] rim = panel.rim();
        for (int from = 0; from < rim.length - 1; from++) {
            if (from == 0 || owners[rim[from]].first() > rim[from - 1]) {
                for (int k = from; k < rim.length; k++) {
                    rows.add(owners[rim[from]].rowOf(rim[k]));
                }
            }
        }
        return rows.build().toArray();
    }
}
