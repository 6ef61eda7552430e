package dev.tacit.core.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The model's latest answers, so that none is paid for twice. What it holds follows from the order of the questions alone. */
public final class RunMemory {
    private static final long CAPACITY = 32L << 20;

    /** About what the objects of one entry take, beside its numbers. */
    private static final int OVERHEAD = 200;

    private final long capacity;
    private final Map<Question, TaskResult> answers = new LinkedHashMap<>();
    private long bytes;

    /** A task by its contents. {@code kind} is a task's, or names something that was made of several tasks. */
    private record Question(int level, Enum<?> kind, double[] theta, double[][] vectors) {
        static Question of(Task task) {
            return new Question(task.level(), task.kind(), task.theta().clone(), task.vectors());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Question that
                    && level == that.level
                    && kind == that.kind
                    && Arrays.equals(theta, that.theta)
                    && Arrays.deepEquals(vectors, that.vectors);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(theta) + Arrays.deepHashCode(vectors);
        }
    }

    private RunMemory(long capacity) {
        this.capacity = capacity;
    }

    /** Holds up to 32 MB, and forgets the oldest first. */
    public static RunMemory empty() {
        return new RunMemory(CAPACITY);
    }

    /** For work that must see the model itself, such as a check or a timing. */
    public static RunMemory none() {
        return new RunMemory(0);
    }

    public RunMemory copy() {
        RunMemory copy = new RunMemory(capacity);
        answers.forEach(copy::keep);
        return copy;
    }

    /** Answers the tasks, and has the model do only those that are new. */
    public List<TaskResult> run(List<Task> tasks, Function<List<Task>, List<TaskResult>> model) {
        if (capacity == 0) {
            return model.apply(tasks);
        }
        List<Question> questions = tasks.stream().map(Question::of).toList();
        Map<Question, TaskResult> found = new HashMap<>();
        Map<Question, Task> fresh = new LinkedHashMap<>();
        for (int i = 0; i < tasks.size(); i++) {
            TaskResult known = answers.get(questions.get(i));
            if (known != null) {
                found.put(questions.get(i), known);
            } else {
                fresh.putIfAbsent(questions.get(i), tasks.get(i));
            }
        }
        if (!fresh.isEmpty()) {
            Iterator<TaskResult> results =
                    model.apply(List.copyOf(fresh.values())).iterator();
            for (Question question : fresh.keySet()) {
                TaskResult result = results.next();
                found.put(question, result);
                keep(question, result);
            }
        }
        return questions.stream().map(found::get).toList();
    }

    public Optional<TaskResult> recall(int level, Enum<?> kind, double[] theta) {
        return Optional.ofNullable(answers.get(new Question(level, kind, theta, new double[0][])));
    }

    public void keep(int level, Enum<?> kind, double[] theta, TaskResult result) {
        keep(new Question(level, kind, theta.clone(), new double[0][]), result);
    }

    private void keep(Question question, TaskResult result) {
        if (size(question, result) > capacity || answers.putIfAbsent(question, result) != null) {
            return;
        }
        bytes += size(question, result);
        Iterator<Map.Entry<Question, TaskResult>> oldest = answers.entrySet().iterator();
        while (bytes > capacity) {
            Map.Entry<Question, TaskResult> entry = oldest.next();
            bytes -= size(entry.getKey(), entry.getValue());
            oldest.remove();
        }
    }

    private static long size(Question question, TaskResult result) {
        long numbers = (long) question.theta.length + result.outputs().length;
        String failure = Objects.toString(result.failure(), "");
        return OVERHEAD
                + failure.length()
                + Double.BYTES * (numbers + count(question.vectors) + count(result.products()));
    }

    private static long count(double[][] rows) {
        return rows.length == 0 ? 0 : (long) rows.length * rows[0].length;
    }
}
