package dev.tacit.solver.frontal;

/**
 * One dense step of the elimination: a separator or a leaf of the dissection. Its panel of the factor has a column for
 * each pivot, and a row for each pivot and for each later unknown that they reach, the rim.
 *
 * @param unknowns the rows, as places in the order of elimination, rising
 * @param links four numbers for each link of a pivot: the pivot's column, the other end's row (the spare row if that end
 *     is fixed or eliminated earlier), the anchor and the {@link ConductanceForm}
 * @param leaks one for each pivot, or none if all are 0
 * @param targets the panels of the ancestors whose pivots are on the rim, nearest first
 * @param updates for each target, how many rows of the rim are its pivots, then its own row for each row from the first
 *     of those on, then {@link Kernels#OVERRUN} times its spare row. One array costs one cache miss.
 * @param wanted whether back-substitution to the wanted nodes reads this panel
 */
record Front(
        int pivots,
        int[] unknowns,
        int[] links,
        double[] leaks,
        Panel panel,
        Panel[] targets,
        int[] updates,
        Front[] children,
        boolean wanted) {

    /**
     * Where a panel is stored, in entries.
     *
     * @param stride from one column to the next
     * @param whole its start when all panels are kept
     * @param compact its start when only wanted panels are kept, and the others share a stack
     * @param depth how many ancestors its front has
     */
    record Panel(int stride, long whole, long compact, int depth) {}

    int size() {
        return unknowns.length;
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
