package dev.tacit.cluster.worker;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Counts tasks, and gives their rate over the last minute. */
public final class Throughput {
    private static final long WINDOW = TimeUnit.MINUTES.toNanos(1);

    private record BusySpan(long start, long end, int tasks) {}

    private final LongSupplier clock;
    private final Deque<BusySpan> recent = new ArrayDeque<>();
    private long total;

    public Throughput(LongSupplier nanos) {
        clock = nanos;
    }

    /** Tasks that began at {@code start} have just ended. */
    public synchronized void add(long start, int tasks) {
        total += tasks;
        long now = clock.getAsLong();
        recent.add(new BusySpan(start, now, tasks));
        while (now - recent.getFirst().end() > WINDOW) {
            recent.removeFirst();
        }
    }

    public synchronized long total() {
        return total;
    }

    /** Over the jobs that ended within a minute of the last, so that it also suits runs that take hours. */
    public synchronized double perSecond() {
        if (recent.isEmpty()) {
            return 0;
        }
        long first = recent.stream().mapToLong(BusySpan::start).min().orElseThrow();
        return 1e9
                * recent.stream().mapToLong(BusySpan::tasks).sum()
                / Math.max(1, recent.getLast().end() - first);
    }
}
