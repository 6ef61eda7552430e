package dev.tacit.solver.bddc;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Shares loops between the caller and as many helpers as the user's thread limit leaves, so that callers who already fill
 * the limit get none. Helpers are borrowed from the JVM's common pool, because a solver is never closed.
 */
final class SharedLoops {
    private final int threads;
    private final AtomicInteger busy = new AtomicInteger();

    SharedLoops(int threads) {
        this.threads = threads;
    }

    /** Counts the calling thread against the limit while it does the work. */
    void enter(Runnable work) {
        busy.incrementAndGet();
        try {
            work.run();
        } finally {
            busy.decrementAndGet();
        }
    }

    /** Runs the task for 0 to count - 1, in chunks of {@code grain}. Throws what the lowest failing index threw. */
    void forEach(int count, int grain, IntConsumer task) {
        int chunks = (count + grain - 1) / grain;
        AtomicInteger next = new AtomicInteger();
        Semaphore done = new Semaphore(0);
        Map<Integer, Throwable> thrown = new ConcurrentHashMap<>();
        Runnable drain = () -> {
            for (int chunk = next.getAndIncrement(); chunk < chunks; chunk = next.getAndIncrement()) {
                try {
                    for (int i = chunk * grain; i < Math.min(count, (chunk + 1) * grain); i++) {
                        task.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    thrown.put(chunk, e);
                } finally {
                    done.release();
                }
            }
        };
        int helpers = Math.min(chunks - 1, threads - busy.get());
        for (int h = 0; h < helpers; h++) {
            ForkJoinPool.commonPool().execute(() -> help(drain));
        }
        drain.run();
        done.acquireUninterruptibly(chunks);
        Throwable first = thrown.isEmpty() ? null : thrown.get(Collections.min(thrown.keySet()));
        if (first instanceof Error error) {
            throw error;
        } else if (first instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void help(Runnable drain) {
        enter(() -> {
            if (busy.get() <= threads) {
                drain.run();
            }
        });
    }
}
