package dev.tacit.api.solver;

import java.util.Arrays;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A batch of systems, set up so that further solves are cheap. One thread uses it. */
@ConsumerType
public interface Factors extends AutoCloseable {
    /** Solves system b for load b. Nodes that are not unknown get 0, and all of a failed system gets NaN. */
    double[][] solve(double[][] loads);

    /** {@link #solve} for each {@code loads[v]}, to the bit. Override it to read the factors once for several loads. */
    default double[][][] solveAll(double[][][] loads) {
        return Arrays.stream(loads).map(this::solve).toArray(double[][][]::new);
    }

    /** Why the system's set-up, or a solve of it, failed. */
    Optional<String> failure(int system);

    /** Gives the memory back for reuse. */
    @Override
    void close();
}
