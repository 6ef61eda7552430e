package dev.tacit.core;

import dev.tacit.store.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Sends one stage's tasks to be done, and keeps its account: solves spent, and model runs that failed. */
final class Meter {
    private static final int KINDS_OF_FAILURE = 8;
    private static final int LONGEST_REASON = 1000;
    private static final String OTHER = "other reasons";

    private final Function<List<Task>, List<Answer>> work;
    private final Guard guard;
    private final Map<String, Long> failures = new LinkedHashMap<>();
    private double solves;

    Meter(Function<List<Task>, List<Answer>> work, Guard guard) {
        this.work = work;
        this.guard = guard;
    }

    /** Carries on from an earlier account. */
    void restore(double spent, List<Summary.Failure> failed) {
        solves = spent;
        failed.forEach(failure -> failures.put(failure.reason(), failure.count()));
    }

    List<Answer> run(List<Task> tasks, double cost) {
        List<Answer> answers = guard.around(() -> work.apply(tasks));
        for (Answer answer : answers) {
            solves += cost * answer.solves();
            String reason = answer.failure();
            if (reason != null) {
                // A model that is being taken down fails for that reason, which is no property of the point.
                guard.check();
                String cut = reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason;
                failures.merge(
                        failures.containsKey(cut) || failures.size() < KINDS_OF_FAILURE ? cut : OTHER, 1L, Long::sum);
            }
        }
        return answers;
    }

    double solves() {
        return solves;
    }

    List<Summary.Failure> failures() {
        return failures.entrySet().stream()
                .map(entry -> new Summary.Failure(entry.getKey(), entry.getValue()))
                .toList();
    }
}
