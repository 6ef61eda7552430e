package dev.tacit.solver.frontal;

/**
 * The unknowns that are eliminated before any front. On a five-point grid no two black squares of a chessboard are linked,
 * so each is the centre of a star of four spokes, which gives way to a mesh among their ends. That halves the unknowns at
 * a fixed, small cost for each. Spokes are in the order east, north, west and south.
 *
 * @param firstRank the place of star 0 in the order of elimination. The stars follow the fronts' unknowns there
 * @param spokes for each spoke and star, the anchor and the {@link ConductanceForm}
 * @param ends for each star and spoke, the place of its end, or the place after the last if that is no unknown
 * @param leaks for each star
 * @param meshes {@link #MESH} numbers for each pivot of a front: the stars east, north, west and south of it, or {@link
 *     #count()} for none; its panel's rows for the nodes beyond those four; and for those to the north-east, north-west,
 *     south-west and south-east. The row is the spare one if the node is no later unknown
 * @param wanted the stars whose centres are wanted
 */
public record Stars(int firstRank, int[][] spokes, int[] ends, double[] leaks, int[] meshes, int[] wanted) {
    public static final int SPOKES = 4;
    public static final int MESH = 12;

    /** A star keeps its spokes' conductances, and then 1 over its diagonal. */
    public static final int ENTRIES = SPOKES + 1;

    /** A mesh has six links and four diagonals. */
    static final long MULTIPLY_ADDS = 10;

    int count() {
        return leaks.length;
    }

    /** One more star, of zeros, stands for none. */
    int entries() {
        return (count() + 1) * ENTRIES;
    }
}
