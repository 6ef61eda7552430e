package dev.tacit.cluster.worker;

import dev.tacit.core.evaluate.Task;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;

/** One job: tasks of one kind and level, for one slot of a worker. The answer is {@link JobResults}. */
public final class JobRequest extends WorkerRequest {
    private static final long serialVersionUID = 1L;

    private final UUID driver;
    private final int level;
    private final int kind;
    private final double[][] thetas;
    private final double[][][] vectors;

    public JobRequest(UUID driver, List<Task> tasks) {
        this.driver = driver;
        level = tasks.get(0).level();
        kind = tasks.get(0).kind().ordinal();
        thetas = tasks.stream().map(Task::theta).toArray(double[][]::new);
        vectors = tasks.stream().map(Task::vectors).toArray(double[][][]::new);
    }

    @Override
    Object answer(Worker worker) {
        List<Task> tasks = IntStream.range(0, thetas.length)
                .mapToObj(i -> new Task(level, Task.Kind.values()[kind], thetas[i], vectors[i]))
                .toList();
        long start = System.nanoTime();
        return new JobResults(worker.perform(driver, tasks), System.nanoTime() - start);
    }
}
