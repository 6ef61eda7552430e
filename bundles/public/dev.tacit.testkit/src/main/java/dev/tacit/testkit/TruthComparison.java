package dev.tacit.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tacit.api.inference.Draw;
import dev.tacit.api.inference.Sampling.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Compares independent runs with the truth. The tolerance comes from their scatter, so it needs no error estimator. */
final class TruthComparison {
    static final int RUNS = 24;
    /** Student's t with 23 degrees of freedom passes 5 once in 20,000 times. */
    private static final double ERRORS = 5;

    /** A posterior expectation, and the largest standard error at which a pass still means something. */
    private record Statistic(String name, ToDoubleFunction<double[]> of, double expected, double mostError) {}

    private final Truth truth;
    private final List<Statistic> statistics = new ArrayList<>();
    private final List<double[]> sums = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final List<Double> counts = new ArrayList<>();
    private Kind kind = Kind.CHAINS;
    private boolean weighted;

    TruthComparison(Truth truth) {
        this.truth = truth;
        int m = truth.mean().length - 1;
        for (int first = 0; first <= m; first++) {
            int i = first;
            statistics.add(new Statistic("standardised mean of " + name(i), u -> u[i], 0, 0.05));
            statistics.add(new Statistic("variance ratio of " + name(i), u -> u[i] * u[i], 1, 0.1));
            if (i < m) {
                int j = (i + 1) % m;
                double correlation = truth.covariance()[i][j] / truth.sd(i) / truth.sd(j);
                statistics.add(new Statistic(
                        "correlation of " + name(i) + " and " + name(j), u -> u[i] * u[j], correlation, 0.1));
                statistics.add(
                        new Statistic("skewness of " + name(i), u -> u[i] * u[i] * u[i], truth.skewness()[i], 0.3));
            }
        }
    }

    private String name(int quantity) {
        return quantity == truth.mean().length - 1 ? "the forecast" : "theta" + (quantity + 1);
    }

    void add(Kind runKind, List<Draw> draws) {
        kind = runKind;
        weighted |= draws.stream().anyMatch(draw -> draw.logWeight() != 0);
        double[] sum = new double[statistics.size()];
        double total = 0;
        for (Draw draw : draws) {
            double weight = Math.exp(draw.logWeight() - truth.logMeanWeight()) * (draw.negative() ? -1 : 1);
            assertTrue(weight == 0 || !draw.point().failed(), "a failed point must have no weight");
            if (weight != 0) {
                double[] u = Truth.quantities(draw.point());
                Arrays.setAll(u, i -> (u[i] - truth.mean()[i]) / truth.sd(i));
                Arrays.setAll(sum, s -> sum[s] + weight * statistics.get(s).of().applyAsDouble(u));
                total += weight;
            }
        }
        sums.add(sum);
        weights.add(total);
        long changes = IntStream.range(1, draws.size())
                .filter(i -> draws.get(i).group() != draws.get(i - 1).group())
                .count();
        counts.add(kind == Kind.CORRECTED && changes > 0 ? changes + 1.0 : draws.size());
    }

    void verify() {
        for (int s = 0; s < statistics.size(); s++) {
            int index = s;
            Statistic statistic = statistics.get(s);
            if (kind != Kind.APPROXIMATE || !statistic.name().contains("forecast")) {
                List<Double> numerators = sums.stream().map(sum -> sum[index]).toList();
                verify(statistic.name(), numerators, weights, statistic.expected(), statistic.mostError());
            }
        }
        // An approximation that leaves its log weights at 0 states no evidence.
        if (kind != Kind.CHAINS && (kind != Kind.APPROXIMATE || weighted)) {
            verify("ratio of the evidence to the true one", weights, counts, 1, 0.05);
        }
    }

    private static void verify(String name, List<Double> above, List<Double> below, double expected, double mostError) {
        double total = below.stream().mapToDouble(x -> x).sum();
        double estimate = above.stream().mapToDouble(x -> x).sum() / total;
        double squares = IntStream.range(0, above.size())
                .mapToDouble(run -> Math.pow(above.get(run) - estimate * below.get(run), 2))
                .sum();
        double error = Math.sqrt(squares * above.size() / (above.size() - 1)) / total;
        String found = String.format(Locale.ROOT, "The %s is %.4f +- %.4f", name, estimate, error);
        assertTrue(
                Math.abs(estimate - expected) <= ERRORS * error + 1e-6,
                () -> found + String.format(Locale.ROOT, ", but should be %.4f.", expected));
        assertTrue(error <= mostError, () -> found + ", which is too noisy to judge. Raise samples().");
    }
}
