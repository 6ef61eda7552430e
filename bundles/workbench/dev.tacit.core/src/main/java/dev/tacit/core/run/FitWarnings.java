package dev.tacit.core.run;

import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Warnings about the problem itself, which no sampler can cure. */
final class FitWarnings {
    private static final int WORST = 3;
    private static final double OUTLIER = 5.5;

    private FitWarnings() {}

    /** Under the stated noise and prior, the squared residuals and 2 F at the MAP are each about chi-squared(k) or less. */
    static Optional<String> ofFit(ProblemRecord problem, Estimate estimate, List<Summary.Fit> fit) {
        int k = fit.size();
        double[] residuals = fit.stream()
                .mapToDouble(one -> (one.observed() - one.fitted()) / one.sd())
                .toArray();
        double squares = Vectors.dot(residuals, residuals);
        double limit = Math.max(1.5 * k, k + 5 * Math.sqrt(2.0 * k) + 8);
        List<Integer> order = IntStream.range(0, k)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(residuals[i])))
                .toList();
        String worst = order.stream()
                .limit(WORST)
                .map(i -> describe(problem.readings().get(i), fit.get(i), residuals[i]))
                .collect(Collectors.joining("; "));
        if (squares > limit) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "The fit is far worse than the stated noise allows: the residuals average %.3g times their sd. The worst observations are %s. Check those readings, their sd and the model, or set observations.estimate_noise = true.",
                    Math.sqrt(squares / k),
                    worst));
        }
        if (k > 0 && Math.abs(residuals[order.get(0)]) > OUTLIER) {
            return Optional.of("The fit misses some observations by far more than their noise allows. The worst are "
                    + worst + ". Check those readings.");
        }
        double[] theta = estimate.hasMap() ? estimate.map().theta() : new double[0];
        if (k > 0 && squares + Vectors.dot(theta, theta) > limit + k) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "The data pull the MAP %.3g prior standard deviations from the prior's centre, which is more than the prior allows. Check the prior and the units.",
                    Vectors.norm(theta)));
        }
        return Optional.empty();
    }

    static Optional<String> ofFailures(List<Summary.Failure> failures) {
        long count = failures.stream().mapToLong(Summary.Failure::count).sum();
        return failures.stream()
                .findFirst()
                .map(first -> "The model failed at " + count + (count == 1 ? " point" : " points")
                        + " while sampling. Failed points get weight zero, so the posterior leaves them out. The model said: "
                        + first.reason());
    }

    private static String describe(ProblemRecord.Reading reading, Summary.Fit fit, double residual) {
        String place = Double.isNaN(reading.x() + reading.y())
                ? ""
                : " at (" + Numbers.plain(reading.x()) + ", " + Numbers.plain(reading.y()) + ")";
        return String.format(
                Locale.ROOT,
                "%s%s, read as %s but fitted as %.6g (%.1f sd off)",
                reading.name(),
                place,
                Numbers.plain(fit.observed()),
                fit.fitted(),
                Math.abs(residual));
    }
}
