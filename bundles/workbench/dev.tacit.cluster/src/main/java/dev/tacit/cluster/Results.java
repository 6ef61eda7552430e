package dev.tacit.cluster;

import dev.tacit.core.Answer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers to one {@link Work}, and how long they took. */
final class Results {
    private final double[][] outputs;
    private final double[][][] products;
    private final @Nullable String[] failures;
    private final int[] solves;
    private final long nanos;

    Results(List<Answer> answers, long nanos) {
        outputs = answers.stream().map(Answer::outputs).toArray(double[][]::new);
        products = answers.stream().map(Answer::products).toArray(double[][][]::new);
        failures = answers.stream().map(Answer::failure).toArray(String[]::new);
        solves = answers.stream().mapToInt(Answer::solves).toArray();
        this.nanos = nanos;
    }

    Answer answer(int i) {
        return new Answer(outputs[i], products[i], failures[i], solves[i]);
    }

    double secondsEach() {
        return nanos / 1e9 / solves.length;
    }
}
