package dev.tacit.core.evaluate;

import java.util.List;

/** Gets batches of tasks done: the one seam for threads and machines. */
public interface Dispatcher extends AutoCloseable {
    /**
     * One answer for each task, in order. Several threads may call it.
     *
     * @throws StopException if the work cannot be done, or the caller is interrupted
     */
    List<TaskResult> run(List<Task> tasks);

    /** How many tasks keep it busy. It may change. */
    int width();

    @Override
    void close();
}
