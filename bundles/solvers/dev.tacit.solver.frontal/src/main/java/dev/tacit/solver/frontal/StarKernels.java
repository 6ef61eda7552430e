package dev.tacit.solver.frontal;

/**
 * The arithmetic on {@link Stars}, whose entries start at {@code at}. Entries and vectors are as in {@link Kernels}, and every
 * implementation agrees with {@link ScalarStars} to the bit.
 */
public interface StarKernels {
    /**
     * Sets the entries of the stars from {@code first} to before {@code end}, for the coefficient at {@code kappa}. The last
     * is NaN unless the diagonal is positive and finite.
     */
    void prepare(double[] memory, int at, Stars stars, int first, int end, ConductanceForm[] forms, int kappa);

    /** Puts the meshes into a panel that has only its diagonal yet. Its pivots have the places from {@code first} to before {@code end}. */
    void mesh(double[] memory, int at, Stars stars, int first, int end, int panel, int stride);

    /** Divides each centre's load by its diagonal, and passes it along the spokes. Spoils the entry after the unknowns. */
    void forward(double[] memory, int at, Stars stars, int first, int end, int x);

    /** Solves for each centre, from its ends' solutions. */
    void backward(double[] memory, int at, Stars stars, int first, int end, int x);
}
