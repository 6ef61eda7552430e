package dev.tacit.core.run;

import dev.tacit.core.evaluate.Dispatcher;
import dev.tacit.core.evaluate.Task;
import dev.tacit.core.evaluate.TaskResult;
import dev.tacit.store.codec.BlockFile;
import dev.tacit.store.codec.Packer;
import dev.tacit.store.codec.Unpacker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * Records the model's answers on the way to the MAP and Hessian. That work is repeatable, so after a stop it is simply
 * done again, with the recorded answers standing in for the model.
 */
final class SearchJournal implements Function<List<Task>, List<TaskResult>> {
    private static final long SYNC_NANOS = 2_000_000_000L;

    private final BlockFile file;
    private final Dispatcher dispatcher;
    private final Map<Integer, Deque<Integer>> recorded = new HashMap<>();
    private long synced = System.nanoTime();

    SearchJournal(BlockFile file, Dispatcher dispatcher) throws IOException {
        this.file = file;
        this.dispatcher = dispatcher;
        for (int block = 0; block < file.size(); block++) {
            recorded.computeIfAbsent(new Unpacker(file.read(block)).count(), unused -> new ArrayDeque<>())
                    .add(block);
        }
    }

    @Override
    public List<TaskResult> apply(List<Task> tasks) {
        try {
            int key = key(tasks);
            Deque<Integer> blocks = recorded.get(key);
            if (blocks != null && !blocks.isEmpty()) {
                Unpacker in = new Unpacker(file.read(blocks.remove()));
                in.count();
                return Stream.generate(() -> read(in)).limit(tasks.size()).toList();
            }
            List<TaskResult> answers = dispatcher.run(tasks);
            Packer out = new Packer().count(key);
            answers.forEach(answer -> write(answer, out));
            file.append(out.payload());
            if (System.nanoTime() - synced > SYNC_NANOS) {
                file.sync();
                synced = System.nanoTime();
            }
            return answers;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int key(List<Task> tasks) {
        CRC32C crc = new CRC32C();
        for (Task task : tasks) {
            crc.update(new Packer()
                    .count(task.level())
                    .count(task.kind().ordinal())
                    .vector(task.theta())
                    .vectors(List.of(task.vectors()))
                    .payload());
        }
        return (int) crc.getValue();
    }

    private static void write(TaskResult answer, Packer out) {
        out.vector(answer.outputs()).vectors(List.of(answer.products()));
        out.count(answer.failed() ? 1 : 0)
                .text(Objects.toString(answer.failure(), ""))
                .count(answer.solves());
    }

    private static TaskResult read(Unpacker in) {
        double[] outputs = in.vector();
        double[][] products = in.vectors().toArray(double[][]::new);
        boolean failed = in.count() == 1;
        String reason = in.text();
        return new TaskResult(outputs, products, failed ? reason : null, in.count());
    }
}
