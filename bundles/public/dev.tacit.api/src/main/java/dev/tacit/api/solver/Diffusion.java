package dev.tacit.api.solver;

/**
 * The pattern of a symmetric positive definite system on a grid of nx by ny cells, for any coefficient. Node (i, j) is
 * i + j (nx + 1), and cell (i, j) is i + j nx. Vectors have an entry for every node.
 *
 * <p>Each active cell joins its corners in pairs. A pair (a, b) of conductance c adds c (p[a] - p[b]) to equation a, and
 * the opposite to equation b. Nodes that are not unknown are held at 0 and have no equation.
 *
 * @param stencil how a cell's conductances follow from the coefficient
 * @param active one flag for each cell
 * @param unknown one flag for each node
 * @param leak added to each node's diagonal, whatever the coefficient
 */
public record Diffusion(int nx, int ny, Stencil stencil, boolean[] active, boolean[] unknown, double[] leak) {
    public int nodes() {
        return (nx + 1) * (ny + 1);
    }

    /** The node at a corner of a cell. Corners are 0 lower left, 1 lower right, 2 upper left and 3 upper right. */
    public int node(int cell, int corner) {
        return cell + cell / nx + (corner & 1) + (corner >> 1) * (nx + 1);
    }

    /** The conductance of one of a cell's {@link Stencil#PAIRS} pairs, for the coefficient kappa. */
    public double conductance(int cell, int pair, double[] kappa) {
        double[] weights = stencil.weights()[pair];
        if (!stencil.nodal()) {
            return weights[0] * kappa[cell];
        }
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            sum += weights[corner] * kappa[node(cell, corner)];
        }
        return sum;
    }
}
