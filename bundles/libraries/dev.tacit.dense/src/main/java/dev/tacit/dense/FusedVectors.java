package dev.tacit.dense;

import jdk.incubator.vector.DoubleVector;

/** {@link Fused} in each lane. The launchers have it inlined: a vector that passed through a call would be boxed. */
public final class FusedVectors {
    /**
     * Tells the compiler the class of a sum that goes round a loop. JDK 17 would ask its profile, and in about one JVM of
     * ten then box the sum, which makes a kernel ten times slower. Without the casts, {@code -XX:PerMethodTrapLimit=0
     * -XX:PerBytecodeTrapLimit=0} makes it happen every time.
     */
    public static final Class<? extends DoubleVector> EXACT =
            DoubleVector.SPECIES_PREFERRED.vectorType().asSubclass(DoubleVector.class);

    private FusedVectors() {}

    public static DoubleVector plus(DoubleVector sum, DoubleVector a, DoubleVector b) {
        return Fused.IN_HARDWARE ? a.fma(b, EXACT.cast(sum)) : a.mul(b).add(EXACT.cast(sum));
    }
}
