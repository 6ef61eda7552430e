package dev.tacit.solver.frontal;

import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Memory for eliminations, reused so that it stays in cache. What lies idle yields to a full heap. */
final class MemoryPool {
    /** The longest array that every JVM allows. */
    static final long LONGEST = Integer.MAX_VALUE - 2 * Kernels.SLACK;

    private final Deque<SoftReference<double[]>> idle = new ConcurrentLinkedDeque<>();
    private final HeapLimit heap;

    MemoryPool(HeapLimit heap) {
        this.heap = heap;
    }

    /** An array of at least this length, holding anything. */
    double[] take(long length) {
        for (SoftReference<double[]> kept = idle.poll(); kept != null; kept = idle.poll()) {
            double[] memory = kept.get();
            if (memory != null && memory.length >= length + Kernels.SLACK) {
                return memory;
            }
        }
        try {
            return new double[Math.toIntExact(length + Kernels.SLACK)];
        } catch (OutOfMemoryError e) {
            // One large request has failed and nothing else is harmed.
            throw heap.refusal("one more factorisation", length * Double.BYTES);
        }
    }

    void give(double[] memory) {
        idle.push(new SoftReference<>(memory));
    }
}
