package dev.tacit.cluster.driver;

import dev.tacit.core.evaluate.Task;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sizes jobs from the measured cost of their tasks: long enough to hide a round trip, and no longer. */
final class JobSizer {
    private static final double SECONDS = 0.1;
    private static final int MOST_TASKS = 1024;

    private record Sort(int level, Task.Kind kind, int vectors) {
        Sort(Task task) {
            this(task.level(), task.kind(), task.vectors().length);
        }
    }

    private final int batchSize;
    private final Map<Sort, Double> seconds = new ConcurrentHashMap<>();
    private volatile int latest;

    JobSizer(int batchSize) {
        this.batchSize = Math.max(1, batchSize);
        latest = this.batchSize;
    }

    void measured(Task task, double secondsEach) {
        seconds.merge(new Sort(task), secondsEach, (old, fresh) -> (old + fresh) / 2);
        latest = ideal(new Sort(task));
    }

    /** The size of a job of the tasks that were measured last. */
    int typical() {
        return latest;
    }

    /** Where the job that starts at {@code start} ends. It is smaller than ideal if that would leave slots idle. */
    int end(List<Task> tasks, int start, int slots) {
        Sort sort = new Sort(tasks.get(start));
        int share = (int) Math.ceil((double) tasks.size() / Math.max(1, slots) / batchSize) * batchSize;
        int limit = Math.min(tasks.size(), start + Math.min(share, ideal(sort)));
        int end = start + 1;
        while (end < limit && sort.equals(new Sort(tasks.get(end)))) {
            end++;
        }
        return end;
    }

    private int ideal(Sort sort) {
        double fit = Math.min(MOST_TASKS, SECONDS / seconds.getOrDefault(sort, Double.POSITIVE_INFINITY));
        return Math.max(1, (int) (fit / batchSize)) * batchSize;
    }
}
