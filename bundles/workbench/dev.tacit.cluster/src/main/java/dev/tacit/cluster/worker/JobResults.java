package dev.tacit.cluster.worker;

import dev.tacit.core.evaluate.TaskResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers to one {@link JobRequest}, and how long they took. */
public final class JobResults {
    private final double[][] outputs;
    private final double[][][] products;
    private final @Nullable String[] failures;
    private final int[] solves;
    private final long nanos;

    JobResults(List<TaskResult> answers, long nanos) {
        outputs = answers.stream().map(TaskResult::outputs).toArray(double[][]::new);
        products = answers.stream().map(TaskResult::products).toArray(double[][][]::new);
        failures = answers.stream().map(TaskResult::failure).toArray(String[]::new);
        solves = answers.stream().mapToInt(TaskResult::solves).toArray();
        this.nanos = nanos;
    }

    public TaskResult answer(int i) {
        return new TaskResult(outputs[i], products[i], failures[i], solves[i]);
    }

    public double secondsEach() {
        return nanos / 1e9 / solves.length;
    }
}
