package dev.tacit.sparse;

/**
 * The numbers of an elimination, and the arithmetic on them. An entry is one float for each lane. For a later node i and a
 * pivot j, {@link #lower} holds the transfer from j to i, and {@link #upper} that from i to j. Every implementation gives
 * each lane the operations of {@link PlainPanels} in the same order, so all agree to the bit.
 */
abstract class TransferPanels {
    /** Adding and subtracting this rounds to 0 what would later be subnormal, and a hundred times slower. */
    static final float FLUSH = 1e-10f;

    final int lanes;
    final float[] lower;
    final float[] upper;
    /** By rank: the inverses of the pivots, and the vector that is being solved. */
    final float[] inverses;

    final float[] x;

    TransferPanels(TransferPattern pattern, int lanes) {
        this.lanes = lanes;
        lower = new float[pattern.entries() * lanes];
        upper = new float[lower.length];
        inverses = new float[pattern.nodes() * lanes];
        x = new float[inverses.length];
    }

    /**
     * Finishes a column: adds the paths through the panel's earlier pivots, and turns the transfers out of the pivot into
     * shares of their sum, which is the pivot (Grassmann, Taksar and Heyman 1985).
     */
    abstract void eliminate(Supernode panel, int column);

    /** Adds the paths through a panel's pivots between two rows a and two rows b, to the four entries that join them. */
    abstract void tile(int pivots, int a0, int a1, int b0, int b1, int a0b0, int a0b1, int a1b0, int a1b1);

    /** Divides the transfers into the pivots by them, once the panel has updated all others. */
    abstract void finish(Supernode panel);

    /** Solves with a unit lower triangle whose entries are minus the factor's, and divides by the pivots. */
    abstract void forward(Supernode panel, float[] factor);

    /** Solves with the transpose of such a triangle. */
    abstract void backward(Supernode panel, float[] factor);
}
