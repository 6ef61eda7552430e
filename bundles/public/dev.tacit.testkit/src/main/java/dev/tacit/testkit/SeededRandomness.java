package dev.tacit.testkit;

import dev.tacit.api.inference.Randomness;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Addressed random numbers for tests. They are not those that the workbench draws from the same seed. */
public record SeededRandomness(long seed) implements Randomness {
    @Override
    public RandomGenerator at(long stream, long index) {
        return new SplittableRandom(mix(mix(mix(seed) + stream) + index));
    }

    private static long mix(long value) {
        return new SplittableRandom(value).nextLong();
    }
}
