package dev.tacit.dense;

/**
 * sum + a b, with one rounding where the processor can fuse the two, and with two where it cannot. So results differ in their
 * last bits between those two kinds of machine, and in no other way.
 */
public final class Fused {
    private static final long MARKED_NAN = Double.doubleToRawLongBits(Double.NaN) | 1;

    /**
     * A processor hands on a NaN's bits. The JDK's emulation, which is far too slow to use, returns the plain NaN. A runtime
     * need not have the module that would tell us outright.
     */
    static final boolean IN_HARDWARE =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED_NAN), 1, 1)) == MARKED_NAN;

    private Fused() {}

    public static double plus(double sum, double a, double b) {
        return IN_HARDWARE ? Math.fma(a, b, sum) : a * b + sum;
    }
}
