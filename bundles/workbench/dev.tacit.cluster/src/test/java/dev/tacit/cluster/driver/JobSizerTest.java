package dev.tacit.cluster.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.cluster.worker.Throughput;
import dev.tacit.core.evaluate.Task;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class JobSizerTest {
    private static final Task VALUE = new Task(Task.FINEST, Task.Kind.VALUE, new double[1], new double[0][]);
    private static final Task COARSE = new Task(16, Task.Kind.VALUE, new double[1], new double[0][]);
    private static final List<Task> MANY = Collections.nCopies(10_000, VALUE);

    @Test
    void aJobIsWholeBatchesForATenthOfASecond() {
        JobSizer sizes = new JobSizer(8);
        assertThat(sizes.end(MANY, 0, 4)).isEqualTo(8);
        sizes.measured(VALUE, 0.001);
        assertThat(sizes.end(MANY, 8, 4)).isEqualTo(8 + 96);
        assertThat(sizes.end(MANY.subList(0, 60), 0, 4)).isEqualTo(16);
        assertThat(sizes.end(List.of(VALUE, VALUE, COARSE), 0, 1)).isEqualTo(2);
    }

    @Test
    void slowTasksGoOneByOneWhateverOtherLevelsCost() {
        JobSizer sizes = new JobSizer(1);
        sizes.measured(VALUE, 60);
        sizes.measured(COARSE, 1e-4);
        assertThat(sizes.end(MANY, 0, 4)).isEqualTo(1);
    }

    @Test
    void throughputForgetsOldWork() {
        AtomicLong seconds = new AtomicLong(10);
        Throughput throughput = new Throughput(() -> TimeUnit.SECONDS.toNanos(seconds.get()));
        assertThat(throughput.perSecond()).isZero();
        throughput.add(0, 50);
        throughput.add(0, 50);
        assertThat(throughput.perSecond()).isEqualTo(10);
        seconds.set(300);
        throughput.add(TimeUnit.SECONDS.toNanos(100), 1);
        assertThat(throughput.perSecond()).isEqualTo(0.005);
        assertThat(throughput.total()).isEqualTo(101);
    }
}
