package dev.tacit.prior.kl;

/** A correlation on the unit square. */
interface Correlation {

    /** The most modes that a study may ask for. */
    int limit();

    /** The leading modes: as many as asked for, or all that can be told from rounding error. */
    Expansion modes(int count);

    /** The most variance that 1, 2, ... modes are sure to add, up to the limit. It is quick to find. */
    double[] assuredShares();
}
