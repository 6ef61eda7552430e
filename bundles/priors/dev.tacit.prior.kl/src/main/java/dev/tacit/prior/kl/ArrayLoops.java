package dev.tacit.prior.kl;

/** Loops over whole arrays. The compiler vectorises a loop only where all of its arrays share one index. */
final class ArrayLoops {
    /** How many rows {@link #add} takes at once. */
    static final int GROUP = 4;

    private ArrayLoops() {}

    static int padded(int count) {
        return (count + GROUP - 1) / GROUP * GROUP;
    }

    /** Adds weights[from + n] rows[first + n] to the sum, for the n of one group. */
    static void add(double[] sum, double[] weights, int from, double[][] rows, int first) {
        double w0 = weights[from];
        double w1 = weights[from + 1];
        double w2 = weights[from + 2];
        double w3 = weights[from + 3];
        double[] r0 = rows[first];
        double[] r1 = rows[first + 1];
        double[] r2 = rows[first + 2];
        double[] r3 = rows[first + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (w0 * r0[i] + w1 * r1[i]) + (w2 * r2[i] + w3 * r3[i]);
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
