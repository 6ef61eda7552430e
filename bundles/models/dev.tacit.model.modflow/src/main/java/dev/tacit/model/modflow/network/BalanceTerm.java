package dev.tacit.model.modflow.network;

import dev.tacit.sparse.TransferMatrix;

/** A package's part in each node's net outflow, at one point of the study. A step is solved when these sum to 0. */
public interface BalanceTerm {
    /** Takes the derivatives of flows by scales. */
    interface ScaleSlopes {
        /** The flow from one node to another, or to {@link FlowNetwork#OUTSIDE}, rises by {@code slope} times the scale's rise. */
        void add(int from, int to, int scale, double slope);
    }

    /** Makes the other methods speak of this step, which starts from the state {@code before}. */
    void begin(int step, double[] before);

    /** A package with nodes of its own may first set them in the state, to what balances them. */
    void addOutflows(double[] state, double[] outflows);

    /** The derivatives by the state. */
    void addSlopes(double[] state, TransferMatrix jacobian);

    void addScaleSlopes(double[] state, ScaleSlopes slopes);

    /** Eases the term for a hard step: with NEWTON by the {@link SoftBottom} of this width, and else by Picard's slopes. 0 restores it. */
    default void soften(double width) {}

    /** How much each node's outflow falls as its own state before the step rises. */
    default void addCarried(double[] before, double[] carried) {}
}
