package dev.tacit.solver.frontal;

/**
 * All that follows from a system's pattern, whatever the coefficient.
 *
 * @param coefficients how many values a coefficient has
 * @param grounded whether every unknown drains to a fixed node or a leak
 * @param panels the entries of the whole factor
 * @param wantedPanels the entries of the part that back-substitution to the wanted nodes reads
 */
record Plan(
        Front root,
        Form[] forms,
        int coefficients,
        boolean[] unknown,
        int[] wanted,
        boolean grounded,
        long panels,
        long wantedPanels) {

    int nodes() {
        return unknown.length;
    }
}
