package dev.tacit.sparse;

/**
 * Speeds up the iteration x -= correction(x) by the combination of its last steps that leaves the least correction
 * (Anderson 1965). On a linear problem this is a restarted GMRES.
 */
public final class AndersonMixer {
    private static final int DEPTH = 4;

    private final int measured;
    /** Orthogonal changes of the correction, and the changes of x - correction that went with them. */
    private final double[][] changes;

    private final double[][] moves;
    private final double[] squares = new double[DEPTH];
    private final double[] lastCorrection;
    private final double[] lastImage;
    private int kept = -1;

    /** Only the first {@code measured} components count in lengths and angles. */
    public AndersonMixer(int size, int measured) {
        this.measured = measured;
        changes = new double[DEPTH][size];
        moves = new double[DEPTH][size];
        lastCorrection = new double[size];
        lastImage = new double[size];
    }

    /** The greatest size among the first values, or NaN if one is. */
    public static double largest(double[] values, int count) {
        long bits = 0;
        for (int k = 0; k < count; k++) {
            long own = Double.doubleToRawLongBits(values[k]) & Long.MAX_VALUE;
            if (own > bits) {
                bits = own;
            }
        }
        return Double.longBitsToDouble(bits);
    }

    /** For when the problem or the preconditioner has changed. */
    public void forget() {
        kept = -1;
    }

    /** Moves x to the next iterate. */
    public void advance(double[] x, double[] correction) {
        subtract(x, 1, correction);
        if (kept < 0) {
            kept = 0;
        } else {
            remember(x, correction);
        }
        System.arraycopy(x, 0, lastImage, 0, x.length);
        System.arraycopy(correction, 0, lastCorrection, 0, x.length);
        for (int j = 0; j < kept; j++) {
            subtract(x, dot(changes[j], correction) / squares[j], moves[j]);
        }
    }

    private void remember(double[] image, double[] correction) {
        kept %= DEPTH;
        double[] change = changes[kept];
        double[] move = moves[kept];
        for (int k = 0; k < image.length; k++) {
            change[k] = correction[k] - lastCorrection[k];
            move[k] = image[k] - lastImage[k];
        }
        double removed = 0;
        for (int j = 0; j < kept; j++) {
            double along = dot(changes[j], change) / squares[j];
            subtract(change, along, changes[j]);
            subtract(move, along, moves[j]);
            removed += along * along * squares[j];
        }
        squares[kept] = dot(change, change);
        // What is left of a change that the others explain is the rounding of the factors.
        kept = squares[kept] > 1e-8 * removed + Double.MIN_NORMAL ? kept + 1 : 0;
    }

    private static void subtract(double[] from, double times, double[] values) {
        for (int k = 0; k < from.length; k++) {
            from[k] -= times * values[k];
        }
    }

    private double dot(double[] a, double[] b) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        int k = 0;
        for (; k + 3 < measured; k += 4) {
            sum0 += a[k] * b[k];
            sum1 += a[k + 1] * b[k + 1];
            sum2 += a[k + 2] * b[k + 2];
            sum3 += a[k + 3] * b[k + 3];
        }
        for (; k < measured; k++) {
            sum0 += a[k] * b[k];
        }
        return sum0 + sum1 + sum2 + sum3;
    }
}
