package dev.tacit.solver.frontal;

import java.util.Arrays;

/**
 * The dense steps of the elimination, numbered in its order: each is a separator or a leaf of the dissection. A front's
 * panel of the factor has a column for each pivot, and a row for each pivot and for each later unknown that they reach,
 * the rim. A row for a load and a spare row follow. These are tables and not objects because the panels push them
 * out of the cache, and a table streams back in.
 */
final class Fronts {
    /** In place of a child, or of the depth of an ancestor. */
    static final int NONE = Integer.MAX_VALUE;

    final int[] pivots;

    /** The second child is the front just before its parent. */
    final int[] firstChild;

    final int[] parent;

    /** The {@link Stars} that are first needed when the front is assembled. */
    final int[] firstStar;

    final int[] endStar;

    /** How many ancestors a front has, and how many the furthest one that it updates has. */
    final int[] depth;

    final int[] reach;

    /** In entries, from one column of the panel to the next. */
    final int[] stride;

    /** Where the panel starts when all are kept, and when only the wanted are kept and the others share a stack. */
    final int[] whole;

    final int[] compact;

    /** Whether back-substitution to the wanted nodes reads the panel. */
    final boolean[] wanted;

    /** The panel's rows, as places in the order of elimination, rising. */
    final Lists unknowns;

    /**
     * Four numbers for each link of a pivot that leads to no star: the pivot's column, the other end's row (the spare row if that end is fixed
     * or eliminated earlier), the anchor and the {@link ConductanceForm}.
     */
    final Lists links;

    /**
     * For each ancestor whose pivots are on the rim, nearest first: its number, how many rows of the rim are its pivots,
     * its own row for each row from the first of those on, its row for a load, then {@link Kernels#OVERRUN} times its spare row.
     */
    final Lists updates;

    /** A list for each front, end to end. */
    record Lists(int[] starts, int[] values) {
        static Lists of(int[][] lists) {
            int[] starts = new int[lists.length + 1];
            for (int front = 0; front < lists.length; front++) {
                starts[front + 1] = Math.addExact(starts[front], lists[front].length);
            }
            int[] values = new int[starts[lists.length]];
            for (int front = 0; front < lists.length; front++) {
                System.arraycopy(lists[front], 0, values, starts[front], lists[front].length);
            }
            return new Lists(starts, values);
        }

        int start(int front) {
            return starts[front];
        }

        int end(int front) {
            return starts[front + 1];
        }
    }

    /** The analysis fills in the other tables. */
    Fronts(int[][] unknowns, int[][] links, int[][] updates) {
        this.unknowns = Lists.of(unknowns);
        this.links = Lists.of(links);
        this.updates = Lists.of(updates);
        pivots = new int[unknowns.length];
        firstChild = new int[unknowns.length];
        parent = new int[unknowns.length];
        firstStar = new int[unknowns.length];
        endStar = new int[unknowns.length];
        depth = new int[unknowns.length];
        reach = new int[unknowns.length];
        stride = new int[unknowns.length];
        whole = new int[unknowns.length];
        compact = new int[unknowns.length];
        wanted = new boolean[unknowns.length];
    }

    int root() {
        return pivots.length - 1;
    }

    int size(int front) {
        return unknowns.end(front) - unknowns.start(front);
    }

    /** The place of the first pivot in the order of elimination. The others follow it. */
    int firstPivot(int front) {
        return pivots[front] == 0 ? 0 : unknowns.values()[unknowns.start(front)];
    }

    /** The panel's row for the unknown at this place. */
    int row(int front, int place) {
        return Arrays.binarySearch(unknowns.values(), unknowns.start(front), unknowns.end(front), place)
                - unknowns.start(front);
    }

    /** The multiply-adds of a factorisation. */
    long multiplyAdds() {
        long count = 0;
        for (int front = 0; front <= root(); front++) {
            for (long rows = size(front) - pivots[front]; rows < size(front); rows++) {
                count += rows * (rows + 1) / 2;
            }
        }
        return count;
    }
}
