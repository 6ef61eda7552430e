package dev.tacit.sparse;

import java.util.Arrays;

/**
 * Pivots that follow one another and reach the same later nodes, the rim. Its panel is stored by rows: a triangle without
 * its diagonal for the pivots, then a row for each node of the rim.
 *
 * @param first the rank of the first pivot, in the order of elimination
 * @param rim rising ranks. The last stands for the outside, so that a leak is a transfer like any other
 * @param start the panel's first entry
 */
record Supernode(int first, int pivots, int[] rim, int start) {
    int rows() {
        return pivots + rim.length;
    }

    /** The first entry of a row. For {@link #rows}, the end of the panel. */
    int row(int index) {
        return start
                + (index < pivots ? index * (index - 1) / 2 : pivots * (pivots - 1) / 2 + (index - pivots) * pivots);
    }

    /** The first entry of the row of a pivot, or of a node of the rim. */
    int rowOf(int rank) {
        return row(rank < first + pivots ? rank - first : pivots + Arrays.binarySearch(rim, rank));
    }
}
