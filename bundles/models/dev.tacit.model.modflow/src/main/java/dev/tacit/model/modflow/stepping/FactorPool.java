package dev.tacit.model.modflow.stepping;

import dev.tacit.model.modflow.network.FlowNetwork;
import dev.tacit.sparse.LaneFactors;
import dev.tacit.sparse.TransferPattern;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiConsumer;

/** Keeps the memory of factors between calls, and chooses how many lanes and threads the heap allows. */
final class FactorPool {
    /** A solve in all lanes costs about as much as two or three in scalar arithmetic. */
    private static final int FEWEST_FOR_SIMD = 3;

    private final TransferPattern pattern;
    private final int lanes;
    private final int concurrency;
    private final Deque<LaneFactors> narrow = new ConcurrentLinkedDeque<>();
    private final Deque<LaneFactors> wide = new ConcurrentLinkedDeque<>();

    /** {@code pointBytes} is what a point needs beside its factors. No result depends on what is chosen here. */
    FactorPool(TransferPattern pattern, long pointBytes, int threads) {
        this.pattern = pattern;
        long budget = FlowNetwork.heapBudget();
        long need = LaneFactors.bytesPerLane(pattern) + pointBytes;
        if (need > budget) {
            throw FlowNetwork.tooLarge();
        }
        int most = LaneFactors.simdLanes();
        lanes = need * (most + 1) * threads <= budget && (long) pattern.entries() * most < Integer.MAX_VALUE / 2
                ? most
                : 1;
        concurrency = (int) Math.min(Integer.MAX_VALUE, budget / (need * lanes));
    }

    int lanes() {
        return lanes;
    }

    int concurrency() {
        return concurrency;
    }

    /** Hands the jobs to the work, as many at a time as the factors have lanes. */
    <J> void inLanes(List<J> jobs, BiConsumer<List<J>, LaneFactors> work) {
        for (int from = 0, width; from < jobs.size(); from += width) {
            width = jobs.size() - from >= FEWEST_FOR_SIMD ? lanes : 1;
            Deque<LaneFactors> idle = width == 1 ? narrow : wide;
            LaneFactors factors = idle.poll();
            factors = factors == null ? new LaneFactors(pattern, width) : factors;
            work.accept(jobs.subList(from, Math.min(jobs.size(), from + width)), factors);
            idle.push(factors);
        }
    }
}
