package dev.tacit.api.inference;

import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/** A run's random numbers, addressed and not consumed, so that batching and interruptions cannot change them. */
@ConsumerType
public interface Randomness {
    /** A fresh generator that depends only on the seed, the stream (a chain, say) and the index (a draw or a step). */
    RandomGenerator at(long stream, long index);
}
