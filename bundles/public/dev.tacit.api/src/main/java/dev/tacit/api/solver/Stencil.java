package dev.tacit.api.solver;

import java.util.Arrays;

/**
 * An element, the same in every cell. Its pairs of corners are the bottom (0, 1), top (2, 3), left (0, 2) and right (1, 3)
 * edges, then the diagonals (0, 3) and (1, 2).
 *
 * @param weights a row for each pair: four weights on the corners' coefficients, or one on the cell's own
 */
public record Stencil(double[][] weights) {
    public static final int PAIRS = 6;

    private static final int[] FIRST = {0, 2, 0, 1, 0, 1};
    private static final int[] SECOND = {1, 3, 2, 3, 3, 2};

    public static int first(int pair) {
        return FIRST[pair];
    }

    public static int second(int pair) {
        return SECOND[pair];
    }

    /** Whether the coefficient is given at the nodes, and not in the cells. */
    public boolean nodal() {
        return weights[0].length == 4;
    }

    /** Whether the pair conducts at all. Linear triangles do not, along the diagonals. */
    public boolean conducts(int pair) {
        return Arrays.stream(weights[pair]).anyMatch(weight -> weight != 0);
    }
}
