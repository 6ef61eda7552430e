package dev.tacit.api.inference;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A sampler at work: a sequence of draws that depends on the job alone, however it is cut into calls or saved and
 * restored between them. It is endless unless it says that it has {@linkplain #finished finished}, and the workbench decides when there are enough.
 */
@ConsumerType
public interface Sampling {
    /** How the draws are to be averaged, and their error judged. */
    enum Kind {
        /** Independent draws with importance weights. */
        WEIGHTED,
        /**
         * Independent estimates that carry a random correction. Neighbouring draws of one group are the terms of one
         * estimate: they come in one call, all but the last are negative, and they count once in the mean weight.
         */
        CORRECTED,
        /** Weighted draws that are independent only between groups: populations of particles, or scrambled nets. */
        REPLICATED,
        /** Markov chains of equal weight. The group is the chain, and the chains take turns. */
        CHAINS,
        /** Independent draws of equal weight from an approximation, with nothing to correct it. */
        APPROXIMATE
    }

    /** Fixed from the first draw on. */
    Kind kind();

    /**
     * Does about as much work as {@code wanted} draws take, or the least that it can, and returns the next draws. There
     * may be none, as in warm-up, or more than wanted, to finish a round. The run is saved between calls.
     */
    List<Draw> next(int wanted);

    /** Whether it has given all its draws, as a finite ensemble does. The run then ends, and is complete. */
    default boolean finished() {
        return false;
    }

    /** The names of each draw's {@link Draw#statistics}, such as {@code energy}. Fixed from the first draw on. */
    default List<String> statistics() {
        return List.of();
    }

    /** Writes all that {@link #restore} needs. Called only between calls of {@link #next}. */
    void save(DataOutput out) throws IOException;

    /** Takes a sampling just started on the same job to where the saved one stood. */
    void restore(DataInput in) throws IOException;

    /** What it is doing, for the progress bar, while {@link #next} returns nothing. */
    default String activity() {
        return "warm-up";
    }

    /** The method's own figures, under names such as {@code acceptance}. */
    default Map<String, Double> figures() {
        return Map.of();
    }

    /** Reasons not to trust the run that the draws do not show, each a sentence that says what to try. */
    default List<String> doubts() {
        return List.of();
    }

    /**
     * Gaussians that together cover the posterior, where it has learnt more than the job's modes say. If it has
     * {@link #doubts} before its first draw, {@code auto} starts another sampler from these.
     */
    default List<Mode> modes() {
        return List.of();
    }

    /**
     * Whether it looks for mass over the whole prior itself, and has {@linkplain #doubts doubts} where that fails. The
     * workbench then spends no solves on looking beyond its draws.
     */
    default boolean searchesWholePrior() {
        return false;
    }

    /** The model's outputs at draws from the prior, where it has run some anyway. The report's prior bands are then free. */
    default List<double[]> priorOutputs() {
        return List.of();
    }

    /** Where the work was handed to another sampler, which one and why. */
    default Optional<Choice> choice() {
        return Optional.empty();
    }

    /** A sampler's name, and a sentence. */
    record Choice(String sampler, String reason) {}
}
