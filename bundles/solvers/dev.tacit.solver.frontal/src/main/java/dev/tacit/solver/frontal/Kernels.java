package dev.tacit.solver.frontal;

/**
 * The arithmetic on panels. An entry is {@link #lanes} adjacent numbers of {@code memory}, one for each system. A panel
 * at {@code at} is stored by columns that lie {@code stride} apart, both counted in numbers. Entries above its diagonal
 * or past its last row have no meaning, and a kernel may spoil them.
 *
 * <p>Every implementation gives each entry the operations of {@link ScalarKernels} in the same order, so all agree to
 * the bit. Panels hold minus the matrix, and minus the factor below its diagonal, so that every product is added, which
 * {@link dev.tacit.dense.Fused} does in one operation.
 */
public interface Kernels {
    /** Updates go by tiles of four rows, so they may touch this many rows past the last. */
    int OVERRUN = 3;

    /** How many loads share a pass over the factor. */
    int TOGETHER = 4;

    /** The numbers that memory has beyond its entries. */
    int SLACK = 512;

    /** Kernels of several lanes are given no memory longer than this power of two. */
    int LONGEST_IN_LANES = 1 << 30;

    /** How many systems advance together. */
    int lanes();

    StarKernels stars();

    /** Where the first entry is best placed. May spoil the first {@link #SLACK} numbers. */
    default int origin(double[] memory) {
        return 0;
    }

    /** Sets entry k of the vector at {@code x} to {@code values[order[k]]}, in every lane. A negative zero loses its sign. */
    void broadcast(double[] memory, int x, double[] values, int[] order);

    /** Copies entries that lie {@code fromStep} apart to places {@code toStep} apart. */
    void copy(double[] memory, int from, int fromStep, int to, int toStep, int count);

    /**
     * Sets a panel to minus the matrix's columns, for the links from {@code first} to before {@code end} and the coefficient
     * at {@code kappa}.
     */
    void assemble(
            double[] memory,
            int at,
            int stride,
            int pivots,
            int[] links,
            int first,
            int end,
            ConductanceForm[] forms,
            int kappa);

    /**
     * Finishes a column of the factor, of {@code length} entries from its diagonal down. The diagonal -d becomes
     * 1 / sqrt(d), or NaN unless d is positive and finite, and scales the others.
     */
    void pivot(double[] memory, int diagonal, int length);

    /**
     * Updates two columns by the {@code behind} before them, finishes the first, updates the second by it, and finishes that too.
     *
     * @param counting 0, 1, 2 and so on, past the overrun
     */
    void pivotPair(double[] memory, int diagonal, int stride, int length, int behind, int[] counting);

    /**
     * T(r(i), r(j)) += L(i, k) L(j, k) for k rising, where j is below {@code columns} and i runs from j to below
     * {@code length}. L is the block of {@code pivots} finished columns at {@code from}, T the panel at {@code to}, and
     * r(i) is {@code rows[firstRow + i]}.
     */
    void update(
            double[] memory,
            int from,
            int stride,
            int pivots,
            int length,
            int columns,
            int[] rows,
            int firstRow,
            int to,
            int toStride);

    /**
     * The panel's part of solving L y = x in place. The vector at {@code x} has an entry for every unknown, and row i of
     * the panel's {@code size} belongs to {@code unknowns[first + i]}.
     */
    void forward(double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x);

    /** The panel's part of solving L' y = x in place. */
    void backward(double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x);

    /** {@link #backward} in {@link #TOGETHER} vectors that lie {@code apart}. */
    default void backwardTogether(
            double[] memory, int at, int stride, int pivots, int size, int[] unknowns, int first, int x, int apart) {
        for (int vector = 0; vector < TOGETHER; vector++) {
            backward(memory, at, stride, pivots, size, unknowns, first, x + vector * apart);
        }
    }
}
