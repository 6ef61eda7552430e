package dev.tacit.core.study;

import dev.tacit.api.inference.Randomness;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Generators addressed by seed, stream and index. They come from a library so that a new JDK changes no draw. */
public record RandomStreams(long seed) implements Randomness {
    /** The workbench's own streams, far from any that a sampler would pick. */
    public static final long NOISE = Long.MIN_VALUE + 1;

    public static final long RESAMPLING = Long.MIN_VALUE + 2;
    public static final long STARTS = Long.MIN_VALUE + 3;
    public static final long CHECKS = Long.MIN_VALUE + 4;
    public static final long TRUTH = Long.MIN_VALUE + 5;
    public static final long PRIOR = Long.MIN_VALUE + 6;
    public static final long REPLICATES = Long.MIN_VALUE + 7;

    @Override
    public RandomGenerator at(long stream, long index) {
        SplitMix64 key = new SplitMix64(mix(mix(mix(seed) + stream) + index));
        UniformRandomProvider bits =
                new XoShiRo256PlusPlus(key.nextLong(), key.nextLong(), key.nextLong(), key.nextLong());
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(bits);
        return new RandomGenerator() {
            @Override
            public long nextLong() {
                return bits.nextLong();
            }

            @Override
            public double nextGaussian() {
                return normal.sample();
            }
        };
    }

    /** A draw from N(0, I). */
    public double[] normal(long stream, long index, int dimension) {
        return DoubleStream.generate(at(stream, index)::nextGaussian)
                .limit(dimension)
                .toArray();
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
