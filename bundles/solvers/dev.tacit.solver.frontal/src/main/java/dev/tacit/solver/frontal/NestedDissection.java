package dev.tacit.solver.frontal;

import dev.tacit.api.solver.Diffusion;
import dev.tacit.api.solver.Stencil;
import java.util.Arrays;
import java.util.List;

/**
 * Orders the unknowns that are no {@link Stars} by cutting the grid along straight lines, again and again. A five-point
 * stencil is cut along the diagonals: a diamond holds twice the nodes of a square with as many on its rim, which halves the
 * work.
 */
final class NestedDissection {
    private static final int LEAF = 8;

    private final int[] order;
    private final int[] spare;

    /** Two coordinates of each node. No link changes either by more than 1, so each level line separates. */
    private final int[][] axes;

    /** A separator or a leaf, {@code order[first]} to {@code order[end - 1]}, and the parts that it separates. */
    record Part(int first, int end, List<Part> children) {}

    private record Cut(int[] axis, int level, double cost) {}

    NestedDissection(Diffusion system, StarAnalysis stars) {
        // Without the stars, every other diagonal is empty.
        int shift = stars.any() ? 1 : 0;
        boolean diagonal = fivePoint(system.stencil());
        axes = new int[2][system.nodes()];
        int[] unknowns = new int[system.nodes()];
        int count = 0;
        for (int node = 0; node < unknowns.length; node++) {
            int i = node % (system.nx() + 1);
            int j = node / (system.nx() + 1);
            axes[0][node] = diagonal ? (i + j) >> shift : i;
            axes[1][node] = diagonal ? (i - j) >> shift : j;
            if (system.unknown()[node] && !stars.isCentre(node)) {
                unknowns[count++] = node;
            }
        }
        order = Arrays.copyOf(unknowns, count);
        spare = unknowns;
    }

    static boolean fivePoint(Stencil stencil) {
        return !stencil.conducts(4) && !stencil.conducts(5);
    }

    /** The unknown nodes. After {@link #dissect} they are in the order of their elimination. */
    int[] order() {
        return order;
    }

    Part dissect() {
        return dissect(0, order.length);
    }

    private Part dissect(int first, int end) {
        if (end - first <= LEAF) {
            return new Part(first, end, List.of());
        }
        Cut along = bestCut(axes[0], first, end);
        Cut across = bestCut(axes[1], first, end);
        Cut cut = along.cost() <= across.cost() ? along : across;
        if (cut.cost() == Double.POSITIVE_INFINITY) {
            return new Part(first, end, List.of());
        }
        System.arraycopy(order, first, spare, first, end - first);
        int middle = collect(cut, -1, first, end, first);
        int separator = collect(cut, 1, first, end, middle);
        collect(cut, 0, first, end, separator);
        return new Part(separator, end, List.of(dissect(first, middle), dissect(middle, separator)));
    }

    /** Moves the nodes on one side of the cut to {@code to} and onwards, and returns where they end. */
    private int collect(Cut cut, int side, int first, int end, int to) {
        int next = to;
        for (int k = first; k < end; k++) {
            if (Integer.signum(cut.axis()[spare[k]] - cut.level()) == side) {
                order[next++] = spare[k];
            }
        }
        return next;
    }

    /** The level line with the fewest nodes for the pairs of nodes that it separates. */
    private Cut bestCut(int[] axis, int first, int end) {
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        for (int k = first; k < end; k++) {
            low = Math.min(low, axis[order[k]]);
            high = Math.max(high, axis[order[k]]);
        }
        int[] counts = new int[high - low + 1];
        for (int k = first; k < end; k++) {
            counts[axis[order[k]] - low]++;
        }
        Cut best = new Cut(axis, low, Double.POSITIVE_INFINITY);
        double below = counts[0];
        for (int level = low + 1; level < high; level++) {
            int on = counts[level - low];
            double cost = (on + 1) / (below * (end - first - below - on));
            if (cost < best.cost()) {
                best = new Cut(axis, level, cost);
            }
            below += on;
        }
        return best;
    }
}
