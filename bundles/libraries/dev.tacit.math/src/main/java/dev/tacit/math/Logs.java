package dev.tacit.math;

/** Sums and choices among weights that are held as logarithms. */
public final class Logs {
    private Logs() {}

    /** ln sum exp, which is -infinity where every term is. */
    public static double sum(double... logs) {
        double top = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            top = Math.max(top, log);
        }
        if (top == Double.NEGATIVE_INFINITY) {
            return top;
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - top);
        }
        return top + Math.log(sum);
    }

    /** The sum of two, to full precision where it is near 0 and the same on every machine. One must be finite. */
    public static double strictSum(double x, double y) {
        double larger = Math.max(x, y);
        return larger + StrictMath.log1p(StrictMath.exp(Math.min(x, y) - larger));
    }

    /** The weights themselves, scaled to add up to 1. At least one must be above zero. */
    public static double[] shares(double[] logs) {
        double total = sum(logs);
        double[] shares = new double[logs.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = Math.exp(logs[i] - total);
        }
        return shares;
    }

    /** The index at which the running sum of the shares passes u, from [0, 1). Never one whose share is zero. */
    public static int pick(double[] shares, double u) {
        int picked = 0;
        double sum = 0;
        for (int i = 0; i < shares.length && sum <= u; i++) {
            sum += shares[i];
            picked = shares[i] > 0 ? i : picked;
        }
        return picked;
    }
}
