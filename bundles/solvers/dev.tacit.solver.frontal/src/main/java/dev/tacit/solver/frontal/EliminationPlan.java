package dev.tacit.solver.frontal;

/**
 * All that follows from a system's pattern, whatever the coefficient.
 *
 * @param coefficients how many values a coefficient has
 * @param order the unknown nodes, in the order of elimination
 * @param ranks each node's place in that order, or -1 for a fixed node
 * @param wantedRanks the same for the wanted nodes
 * @param grounded whether every unknown drains to a fixed node or a leak
 * @param wholeEntries the size of all panels
 * @param compactEntries the size of the wanted panels, with a stack for the others
 * @param counting 0, 1, 2 and so on past the nodes: the order of a coefficient, and the rows of an update within a panel
 */
record EliminationPlan(
        Front root,
        ConductanceForm[] forms,
        int coefficients,
        int[] order,
        int[] ranks,
        int[] wantedRanks,
        boolean grounded,
        long wholeEntries,
        long compactEntries,
        int[] counting) {

    /** The memory of an elimination that carries so many loads, in entries: coefficient, vectors and panels. */
    long entries(int carried) {
        return coefficients
                + (long) Math.max(carried, 1) * order.length
                + (carried > 0 ? compactEntries : wholeEntries);
    }
}
