package dev.tacit.solver.frontal;

/**
 * How one elimination uses its memory, in entries: the coefficient, the vectors, the panels that it keeps, and the
 * stack of fronts.
 *
 * @param carried how many loads are solved along with the factorisation. With none, the whole factor is kept for later
 *     loads. Otherwise only the panels above the wanted nodes are, and the rest never leave the cache.
 * @param threads how many share the tree. Loads can be carried by one only, as the order of their sums is fixed.
 */
record Layout(Plan plan, int carried, int threads, long stackEntries) {
    long vectors() {
        return plan.coefficients();
    }

    long panels() {
        return vectors() + (long) Math.max(carried, 1) * plan.nodes();
    }

    long stack() {
        return panels() + (carried == 0 ? plan.panels() : plan.wantedPanels());
    }

    long entries() {
        return stack() + stackEntries;
    }

    /** Where the front's panel is kept among the panels, or -1 if it is not. */
    long panel(Front front) {
        return carried == 0 ? front.panel() : front.wantedPanel();
    }
}
