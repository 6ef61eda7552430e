package dev.tacit.core.evaluate;

import dev.tacit.core.study.StopGuard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Spreads tasks over this machine's threads, a model's batch at a time. */
public final class ThreadDispatcher implements Dispatcher {
    private final ModelRunner performer;
    private final int count;
    private final ExecutorService pool;

    public ThreadDispatcher(ModelRunner performer, int threads) {
        this.performer = performer;
        this.count = Math.max(1, Math.min(threads, performer.concurrency()));
        this.pool = Executors.newFixedThreadPool(count, work -> {
            Thread thread = new Thread(work, "tacit-model");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The caller only waits. A model that swallowed its interrupt would turn a Ctrl-C into a failed point. */
    @Override
    public List<TaskResult> run(List<Task> tasks) {
        Batch batch = new Batch(tasks, performer.cuts(tasks));
        List<Future<?>> shares = new ArrayList<>();
        try {
            for (int t = Math.min(count, batch.cuts.length - 1); t > 0; t--) {
                shares.add(pool.submit(batch::work));
            }
            for (Future<?> share : shares) {
                share.get();
            }
            return Arrays.asList(batch.answers);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw StopGuard.interrupted();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            batch.abandon();
            shares.forEach(share -> share.cancel(true));
        }
    }

    @Override
    public int width() {
        return count * performer.batchSize();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private final class Batch {
        private final List<Task> tasks;
        private final int[] cuts;
        private final TaskResult[] answers;
        private final AtomicInteger next = new AtomicInteger();

        Batch(List<Task> tasks, int[] cuts) {
            this.tasks = tasks;
            this.cuts = cuts;
            this.answers = new TaskResult[tasks.size()];
        }

        void work() {
            try {
                for (int c = next.getAndIncrement(); c + 1 < cuts.length; c = next.getAndIncrement()) {
                    List<TaskResult> done = performer.perform(tasks.subList(cuts[c], cuts[c + 1]));
                    for (int i = 0; i < done.size(); i++) {
                        answers[cuts[c] + i] = done.get(i);
                    }
                }
            } finally {
                abandon();
            }
        }

        void abandon() {
            next.set(cuts.length);
        }
    }
}
