package dev.tacit.mcmc.kernel;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/** One chain's transition under way. It asks for one point at a time, so that many chains can share a batch. */
public interface Move {
    double[] wanted();

    /** Takes the target at the wanted point. Gives the result if that ends the transition. */
    Optional<Transition> advance(ChainState reached);

    /** Whether the point last taken is nearly as good as a draw, so that warm-up may learn from it. */
    default boolean onTarget() {
        return false;
    }

    /** Once it has ended, a number for each of {@link Kernel#statistics}. A chain may refuse the result, and stay. */
    default double[] statistics(boolean refused) {
        return new double[0];
    }

    /** Needed only by a move that asks for more than one point. */
    default void save(DataOutput out) throws IOException {
        throw new IllegalStateException("a move of one point is never under way between batches");
    }
}
