package dev.tacit.solver.frontal;

/**
 * All that follows from a system's pattern, whatever the coefficient.
 *
 * @param leaks of the fronts' pivots in the order of elimination, or none if all are 0
 * @param coefficients how many values a coefficient has
 * @param order the unknown nodes, in the order of elimination
 * @param ranks each node's place in that order, or the place after the last for a fixed node
 * @param wantedRanks the same for the wanted nodes
 * @param hosts for each place, the first front that a load there reaches
 * @param grounded whether every unknown drains to a fixed node or a leak
 * @param wholeEntries the size of all panels
 * @param compactEntries the size of the wanted panels, with a stack for the others
 * @param counting 0, 1, 2 and so on past the nodes: the order of a coefficient, and the rows of an update within a panel
 */
record EliminationPlan(
        Fronts fronts,
        Stars stars,
        ConductanceForm[] forms,
        double[] leaks,
        int coefficients,
        int[] order,
        int[] ranks,
        int[] wantedRanks,
        int[] hosts,
        boolean grounded,
        long wholeEntries,
        long compactEntries,
        int[] counting) {

    /** The memory of an elimination that carries so many loads, in entries: coefficient, vectors, stars and panels. */
    long entries(int carried) {
        return coefficients
                + (long) vectors(carried) * vectorEntries()
                + stars.entries()
                + (carried > 0 ? compactEntries : wholeEntries);
    }

    static int vectors(int carried) {
        return carried > 0 ? carried : Kernels.TOGETHER;
    }

    /** The entry after the unknowns holds 0, for the fixed nodes. An odd number spreads the vectors over the cache. */
    int vectorEntries() {
        return (order.length + 1) | 1;
    }
}
