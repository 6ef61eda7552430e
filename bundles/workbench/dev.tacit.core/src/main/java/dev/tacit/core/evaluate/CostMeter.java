package dev.tacit.core.evaluate;

import dev.tacit.core.study.StopGuard;
import dev.tacit.store.data.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Sends one stage's tasks to be done, and keeps its account: solves spent, and model runs that failed. */
public final class CostMeter {
    private static final int KINDS_OF_FAILURE = 8;
    private static final int LONGEST_REASON = 1000;
    private static final String OTHER = "other reasons";

    private final Function<List<Task>, List<TaskResult>> work;
    private final StopGuard guard;
    private final Map<String, Long> failures = new LinkedHashMap<>();
    private double solves;
    private BiConsumer<Task, TaskResult> observer = (task, answer) -> {};
    private DoubleSupplier left = () -> Double.POSITIVE_INFINITY;

    public CostMeter(Function<List<Task>, List<TaskResult>> work, StopGuard guard) {
        this.work = work;
        this.guard = guard;
    }

    /** Carries on from an earlier account. */
    public void restore(double spent, List<Summary.Failure> failed) {
        solves = spent;
        failed.forEach(failure -> failures.put(failure.reason(), failure.count()));
    }

    public List<TaskResult> run(List<Task> tasks, double cost) {
        List<TaskResult> answers = guard.around(() -> work.apply(tasks));
        for (TaskResult answer : answers) {
            solves += cost * answer.solves();
            String reason = answer.failure();
            if (reason != null) {
                // A model that is being taken down fails for that reason, which is no property of the point.
                guard.check();
                String cut = shortened(reason);
                failures.merge(
                        failures.containsKey(cut) || failures.size() < KINDS_OF_FAILURE ? cut : OTHER, 1L, Long::sum);
            }
        }
        for (int i = 0; i < answers.size(); i++) {
            observer.accept(tasks.get(i), answers.get(i));
        }
        return answers;
    }

    /** Names who knows how many fine solves the stage may still spend. The meter itself refuses none. */
    public void budget(DoubleSupplier solvesLeft) {
        left = solvesLeft;
    }

    /** Names who is shown every answer. */
    public void observe(BiConsumer<Task, TaskResult> each) {
        observer = each;
    }

    /** Adds solves that another meter has counted. */
    public void charge(double spent) {
        solves += spent;
    }

    public double solvesLeft() {
        return left.getAsDouble();
    }

    public double solves() {
        return solves;
    }

    public List<Summary.Failure> failures() {
        return failures.entrySet().stream()
                .map(entry -> new Summary.Failure(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** A model's reason for failing, at a length that can be shown. */
    public static String shortened(String reason) {
        return reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason;
    }
}
