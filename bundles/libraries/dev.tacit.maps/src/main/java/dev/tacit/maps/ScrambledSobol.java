package dev.tacit.maps;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.random.SobolSequenceGenerator;

/** Independent nested uniform (Owen) scramblings of the Sobol sequence, which take turns. Each point is exactly uniform. */
final class ScrambledSobol {
    static final int REPLICATES = 32;
    /** Later coordinates gain nothing from being spread evenly, and are left to plain random numbers. */
    private static final int MOST_COORDINATES = 256;
    /** The leading digits, which tell the first million points of a replicate apart. The rest are random. */
    private static final int DIGITS = 20;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final SobolSequenceGenerator sequence;
    private final long[][] keys;

    ScrambledSobol(int coordinates, RandomGenerator random) {
        int used = Math.min(coordinates, MOST_COORDINATES);
        sequence = new SobolSequenceGenerator(used);
        keys = new long[REPLICATES][];
        Arrays.setAll(keys, replicate -> random.longs(used).toArray());
    }

    static int replicate(long index) {
        return (int) (index % REPLICATES);
    }

    static double normal(double uniform) {
        return NORMAL.inverseCumulativeProbability(uniform);
    }

    /** Strictly inside the unit cube. */
    double[] point(long index) {
        double[] plain = sequence.skipTo(Math.toIntExact(index / REPLICATES));
        long[] key = keys[replicate(index)];
        double[] point = new double[plain.length];
        Arrays.setAll(point, i -> scramble((long) (plain[i] * 0x1p52), key[i]));
        return point;
    }

    /** Flips each binary digit by a hash of the digits before it. A leading 1 keeps prefixes of unlike length apart. */
    private static double scramble(long fraction, long key) {
        long marked = fraction | 1L << 52;
        long flips = hash(key + marked) >>> (12 + DIGITS);
        for (int digit = 51; digit >= 52 - DIGITS; digit--) {
            flips |= (hash(key + (marked >>> (digit + 1))) & 1) << digit;
        }
        return ((fraction ^ flips) + 0.5) * 0x1p-52;
    }

    private static long hash(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
