package dev.tacit.solver.frontal;

/**
 * The arithmetic on fronts. An entry is {@link #lanes} adjacent numbers of {@code memory}, one for each system. A front
 * at {@code at} is stored by columns that lie {@code stride} apart, both counted in numbers. Only its lower triangle
 * has meaning, and a kernel may spoil the rest and two further columns.
 *
 * <p>Every implementation gives each entry the operations of {@link ScalarKernels} in the same order, so all agree to
 * the bit. None fuses a multiply with an add, which some processors can only emulate.
 */
public interface Kernels {
    /** How many systems advance together. */
    int lanes();

    /** Sets the lower triangle to 0. */
    void clear(double[] memory, int at, int stride, int size);

    /** Adds the conductances of {@code links}, listed as in a front, for the coefficient stored at {@code kappa}. */
    void assemble(double[] memory, int at, int stride, int[] links, Form[] forms, int kappa);

    /** Adds entry (i, j) of the triangle at {@code from} to entry (rows[i], rows[j]) of the front. */
    void extendAdd(double[] memory, int at, int stride, int[] rows, int from, int fromStride);

    /**
     * Finishes a column of the factor, of {@code length} entries from its diagonal down. The diagonal d becomes
     * 1 / sqrt(d), or NaN unless d is positive and finite, and scales the others.
     *
     * @param next the diagonal of the next column, from which this one's share is then taken, or -1 for none
     */
    void pivot(double[] memory, int diagonal, int length, int next);

    /**
     * A(i, j) -= L(i, k) L(j, k) for k rising from {@code firstPivot} to before {@code endPivot}, in the columns j from
     * {@code first} to before {@code end}. Columns go in pairs: {@code first} is even and at least 2.
     */
    void update(double[] memory, int at, int stride, int size, int first, int end, int firstPivot, int endPivot);

    /** The panel's part of solving L y = x in place. The vector at {@code x} has an entry for every node. */
    void forward(double[] memory, int at, int stride, int pivots, int[] nodes, int x);

    /** The panel's part of solving L' y = x in place. */
    void backward(double[] memory, int at, int stride, int pivots, int[] nodes, int x);
}
