package dev.tacit.dense;

/**
 * sum + a b, with one rounding where the processor can fuse the two, and with two where it cannot. So results differ in their
 * last bits between those two kinds of machine, and in no other way.
 */
public final class Fused {
    private static final int CALLS = 100;

    /** A call takes some nanoseconds in hardware. Emulated, on the numbers below, it takes over ten microseconds. */
    private static final long NANOSECONDS_EACH = 1000;

    static final boolean IN_HARDWARE = quick();

    private Fused() {}

    public static double plus(double sum, double a, double b) {
        return IN_HARDWARE ? Math.fma(a, b, sum) : a * b + sum;
    }

    /** A runtime need not have the module that would tell, so the call is timed. One undisturbed trial is enough. */
    private static boolean quick() {
        for (int trial = 0; trial < 32; trial++) {
            long start = System.nanoTime();
            double product = 1e300;
            for (int call = 0; call < CALLS; call++) {
                product = Math.fma(product, 1.01, Double.MIN_VALUE);
            }
            if (System.nanoTime() - start < CALLS * NANOSECONDS_EACH && product > 0) {
                return true;
            }
        }
        return false;
    }
}
