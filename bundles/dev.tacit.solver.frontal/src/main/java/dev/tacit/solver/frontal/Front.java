package dev.tacit.solver.frontal;

/**
 * One dense step of the elimination. Its matrix has a row and a column for each of its nodes: first the pivots, which
 * it eliminates, then the rim, which it passes on to its parent. The pivots' columns are its panel of the factor.
 *
 * @param rowsInParent for each node of the rim, its row in the parent, rising
 * @param links four numbers for each link that is assembled here: the pivot's row, the other end's row (or -1 for a
 *     fixed node), the anchor and the {@link Form}
 * @param leaks one for each pivot, or none if all are 0
 * @param panel where the panel starts among all panels, in entries
 * @param wantedPanel where it starts among the panels that the wanted nodes need, or -1 if they do not need it
 */
record Front(
        int pivots,
        int[] nodes,
        int[] rowsInParent,
        int[] links,
        double[] leaks,
        Front[] children,
        long panel,
        long wantedPanel) {

    int size() {
        return nodes.length;
    }

    /** Entries from one column to the next. An odd number spreads a row over the sets of the cache. */
    int stride() {
        return nodes.length | 1;
    }

    long panelEntries() {
        return (long) pivots * stride();
    }

    /** Two spare columns take what whole tiles write past the last one. */
    long entries() {
        return (size() + 2L) * stride();
    }

    /** The entries that this front and those below it need at once, when so many threads share them. */
    long stackEntries(int threads) {
        long below = 0;
        for (Front child : children) {
            long need = child.stackEntries(threadsPerChild(threads));
            below = threads > 1 ? below + need : Math.max(below, need);
        }
        return entries() + below;
    }

    static int threadsPerChild(int threads) {
        return (threads + 1) / 2;
    }

    /** The multiply-adds that factor this front and those below it. */
    long multiplyAdds() {
        long count = 0;
        for (long rows = size() - pivots; rows < size(); rows++) {
            count += rows * (rows + 1) / 2;
        }
        for (Front child : children) {
            count += child.multiplyAdds();
        }
        return count;
    }
}
