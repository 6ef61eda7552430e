package dev.tacit.core.search;

import dev.tacit.api.inference.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the named scalars that change no output, as when the study and the model spell a name differently. */
public final class DeafParameters {
    /** Values of theta. The far ones reach past a plateau. */
    private static final double[] TRIED = {1, -3.5, 3.5};

    /** The most parameters that are tried one by one. */
    private static final int SINGLY = 50;

    private static final int NAMED = 10;

    private DeafParameters() {}

    /** Those of the suspects that leave every output as it is at the point. */
    public static List<Integer> at(Target target, double[] theta, double[] outputs, List<Integer> suspects) {
        Predicate<List<Integer>> deaf = group -> Arrays.stream(TRIED).allMatch(value -> {
            double[] moved = theta.clone();
            // Each moves by its own amount, so that the effects of two cannot cancel.
            group.forEach(k -> moved[k] = value * (1 + 0.1 * Math.sin(k + 1.0)));
            return Arrays.equals(target.values(new double[][] {moved}).get(0).outputs(), outputs);
        });
        return suspects.isEmpty() || deaf.test(suspects)
                ? suspects
                : suspects.stream()
                        .limit(SINGLY)
                        .filter(k -> deaf.test(List.of(k)))
                        .toList();
    }

    /** A sentence that names them, if there are any. */
    public static Optional<String> among(
            Target target, List<String> names, double[] theta, double[] outputs, List<Integer> suspects) {
        List<Integer> found = at(target, theta, outputs, suspects);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String listed = found.stream().limit(NAMED).map(names::get).collect(Collectors.joining(", "))
                + (found.size() > NAMED ? " and " + (found.size() - NAMED) + " more" : "");
        return Optional.of(
                found.size() == 1
                        ? "The parameter " + listed + " has no effect: it changes no output, so its posterior is its"
                                + " prior, unless that ties it to another. See that the model reads it by that name."
                        : "The parameters " + listed + " have no effect: they change no output, so their posterior is"
                                + " their prior, unless that ties them to others. See that the model reads them by those names.");
    }
}
