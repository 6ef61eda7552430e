package dev.tacit.solver.bddc;

/** One system cannot be solved. It never leaves the bundle: the batch turns it into that system's failure. */
final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Breakdown(String reason) {
        super("BDDC failed: " + reason, null, false, false);
    }

    static Breakdown indefinite() {
        return new Breakdown("the matrix is not positive definite in floating point");
    }

    /** 1 / pivot, for a pivot that a positive definite matrix can have. */
    static double reciprocal(double pivot) {
        if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
            throw indefinite();
        }
        return 1 / pivot;
    }
}
