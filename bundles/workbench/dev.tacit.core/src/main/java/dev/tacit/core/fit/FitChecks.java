package dev.tacit.core.fit;

import dev.tacit.math.Numbers;
import dev.tacit.store.data.Estimate;
import dev.tacit.store.data.ProblemRecord;
import dev.tacit.store.data.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/** Finds faults of the problem itself, which no sampler can cure. The scores are standard normal where there is none. */
final class FitChecks {
    private static final int WORST = 3;

    /** How often a sound problem may fail the check for outliers, or for too good a fit. */
    private static final double FALSE_ALARMS = 1e-3;

    /** Looser, because data press theta only to about 3 against the end of a bounded prior. */
    private static final double FALSE_EDGES = 1e-2;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final ProblemRecord problem;
    private final List<Summary.Fit> fit;
    private final double[] scores;
    private final boolean independent;
    private final double[] theta;
    private final double[] thetaSd;

    /** The readings that have a score, worst first. */
    private final int[] ranked;

    private final double squares;

    /** The readings less the parameters that they determine: what the squares are expected to sum to. */
    private final double freedom;

    private final long levels;

    /** @param independent whether the noise takes the errors to be independent */
    FitChecks(ProblemRecord problem, Estimate estimate, List<Summary.Fit> fit, double[] scores, boolean independent) {
        this.problem = problem;
        this.fit = fit;
        this.scores = scores;
        this.independent = independent;
        this.theta = estimate.hasMap() ? estimate.map().theta() : new double[0];
        this.thetaSd = estimate.hasMap() ? estimate.map().precision().standardDeviations() : new double[0];
        this.ranked = IntStream.range(0, scores.length)
                .filter(i -> !Double.isNaN(scores[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(scores[i])))
                .mapToInt(i -> i)
                .toArray();
        this.squares =
                Arrays.stream(ranked).mapToDouble(i -> scores[i] * scores[i]).sum();
        this.freedom = ranked.length
                - (estimate.hasMap()
                        ? Arrays.stream(estimate.map().precision().eigenvalues())
                                .map(value -> Math.max(0, 1 - 1 / value))
                                .sum()
                        : problem.dimension());
        this.levels = problem.noise().stream()
                .filter(own -> own.name().startsWith(ProblemRecord.NOISE_FACTOR))
                .count();
    }

    Summary.FitCheck run() {
        SerialCorrelation serial = SerialCorrelation.of(problem.readings(), scores);
        List<Summary.FitProblem> problems = new ArrayList<>();
        if (ranked.length > 0) {
            farWorse().or(this::outliers).or(this::farBetter).ifPresent(problems::add);
            correlated(serial).ifPresent(problems::add);
            beyondPrior().ifPresent(problems::add);
        }
        return new Summary.FitCheck(problems.isEmpty(), rms(), serial.value(), problems);
    }

    private double rms() {
        return Math.sqrt(squares / ranked.length);
    }

    /** Far out in chi-squared(k), and by a margin that matters. */
    private static double tooMuch(int k) {
        return Math.max(1.5 * k, k + 5 * Math.sqrt(2.0 * k) + 8);
    }

    private Optional<Summary.FitProblem> farWorse() {
        if (squares <= tooMuch(ranked.length)) {
            return Optional.empty();
        }
        boolean hasSd = !Double.isNaN(problem.readings().get(0).sd());
        return found(
                "far-worse",
                "it is far worse than the noise allows",
                String.format(
                        Locale.ROOT,
                        "The fit is far worse than the stated noise allows: the residuals average %.3g times their sd. The worst observations are %s. Check those readings, the model, and that the prior lets it reach them. %s",
                        rms(),
                        describe(Arrays.stream(ranked)),
                        hasSd
                                ? "If the sds are too small, set observations.estimate_noise = true. For a few stray readings, "
                                        + heavierTails()
                                : "If they truly scatter this much, choose a noise with an sd, and set observations.estimate_noise = true."));
    }

    /** An outlier inflates an estimated level and so hides itself. It is then measured against the rest of its pool. */
    private Optional<Summary.FitProblem> outliers() {
        double tail = FALSE_ALARMS / (2 * ranked.length);
        Map<String, List<Integer>> pools = Arrays.stream(ranked)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> levels > 1 ? problem.readings().get(i).group() : ""));
        boolean[] far = new boolean[scores.length];
        for (List<Integer> pool : pools.values()) {
            double others = freedom * pool.size() / ranked.length - 1;
            double sum = pool.stream().mapToDouble(i -> scores[i] * scores[i]).sum();
            if (levels == 0) {
                double limit = Math.max(4, NORMAL.inverseSurvivalProbability(tail));
                pool.forEach(i -> far[i] = Math.abs(scores[i]) > limit);
            } else if (others >= 4) {
                // With fewer, the guess at the leverage below would by itself make outliers of sound readings.
                double limit = Math.max(4, TDistribution.of(others).inverseSurvivalProbability(tail));
                // Its pull on the fit has shrunk its residual. 1 / k is the least leverage where the model can shift a
                // pool.
                double kept = Math.max(1 - 1.0 / pool.size(), freedom / ranked.length);
                for (int i : pool) {
                    double own = scores[i] * scores[i] / kept;
                    far[i] = own > 1 && own * others > limit * limit * (sum - own);
                }
            }
        }
        long count = Arrays.stream(ranked).filter(i -> far[i]).count();
        return count == 0
                ? Optional.empty()
                : found(
                        "outliers",
                        count == 1 ? "one reading is an outlier" : count + " readings are outliers",
                        String.format(
                                Locale.ROOT,
                                "The fit misses some observations by far more than their noise allows. The worst are %s. Check those readings. Give a wrong one the weight 0. To let outliers count for less, %s",
                                describe(Arrays.stream(ranked).filter(i -> far[i])),
                                heavierTails()));
    }

    private String heavierTails() {
        return problem.background().assumptions().stream()
                        .anyMatch(part -> part.type().equals("student-t"))
                ? "lower observations.noise.dof."
                : "set observations.noise = { type = \"student-t\" }.";
    }

    /** Only where the residuals are also under half of what is expected, since a long table shows up any small excess. */
    private Optional<Summary.FitProblem> farBetter() {
        if (freedom < 1
                || squares > freedom / 4
                || ChiSquaredDistribution.of(freedom).cumulativeProbability(squares) > FALSE_ALARMS) {
            return Optional.empty();
        }
        return found(
                "far-better",
                "it is far better than the noise allows",
                String.format(
                        Locale.ROOT,
                        "The fit is far better than the stated noise allows: the residuals average %.3g times their sd, so the intervals may be too wide. %s",
                        rms(),
                        levels > 0
                                ? "The estimated level cannot fall far below the stated sd, so state a smaller one."
                                : "Check that each sd is in the readings' unit and is not a weight, or set observations.estimate_noise = true."));
    }

    private Optional<Summary.FitProblem> correlated(SerialCorrelation serial) {
        if (!serial.matters()) {
            return Optional.empty();
        }
        return found(
                "correlated",
                "neighbouring residuals are alike",
                String.format(
                        Locale.ROOT,
                        "Neighbouring residuals are %s: their correlation is %.2f %s, so the intervals may be about %.1f times too narrow. Look for a trend that the model misses. %s",
                        independent ? "alike" : "more alike than the noise allows for",
                        serial.value(),
                        serial.timed() ? "in time" : "in the file's order",
                        serial.widening(),
                        independent
                                ? "If the errors of a series are truly correlated, set observations.noise = { type = \"ar1\" }."
                                : "If the noise's correlation is stated, raise it, or leave it out so that it is estimated."));
    }

    /**
     * A uniform prior pulls on nothing but at its ends, however small a part of it the posterior takes. Far out, the end is
     * 1 / (theta sd) of the posterior's sds away, and five are enough.
     */
    private boolean clearOfFlatEnd(int j) {
        double[] table = problem.transform(j);
        int last = table.length - 1;
        return last > 0
                && IntStream.rangeClosed(0, last)
                        .allMatch(i -> Math.abs((table[i] - table[0]) / (table[last] - table[0])
                                        - NORMAL.cumulativeProbability(ProblemRecord.node(i, table.length)))
                                < 1e-3)
                && Math.abs(theta[j]) * thetaSd[j] < 0.2;
    }

    /** Each theta is standard normal if the prior is right. Where the fit is bad too, 2 sd already points at the cause. */
    private Optional<Summary.FitProblem> beyondPrior() {
        int k = ranked.length;
        int[] scalars = theta.length == 0 ? new int[0] : problem.scalars();
        double edge = squares > tooMuch(k)
                ? 2
                : NORMAL.inverseSurvivalProbability(FALSE_EDGES / (2 * Math.max(1, scalars.length)));
        String pressed = Arrays.stream(scalars)
                .filter(j -> Math.abs(theta[j]) > edge && (squares > tooMuch(k) || !clearOfFlatEnd(j)))
                .limit(WORST)
                .mapToObj(j -> String.format(
                        Locale.ROOT,
                        "%s to the %s end of its prior (%.1f sd from its centre)",
                        problem.parameters().get(j).name(),
                        theta[j] > 0 ? "upper" : "lower",
                        Math.abs(theta[j])))
                .collect(Collectors.joining(", "));
        String brief = "the prior can hardly reach the readings";
        if (!pressed.isEmpty()) {
            return found(
                    "beyond-prior",
                    brief,
                    String.format(
                            Locale.ROOT,
                            "The prior can hardly reach these readings: the data push %s. Check the units, or widen the prior there.",
                            pressed));
        }
        double distance = IntStream.range(0, theta.length)
                .filter(j -> !clearOfFlatEnd(j))
                .mapToDouble(j -> theta[j] * theta[j])
                .sum();
        if (distance > tooMuch(Math.min(k, theta.length))
                || (squares <= tooMuch(k) && squares + distance > tooMuch(k) + k)) {
            return found(
                    "beyond-prior",
                    brief,
                    String.format(
                            Locale.ROOT,
                            "The data pull the MAP %.3g prior standard deviations from the prior's centre, which is more than the prior allows. Check the units, or move or widen the prior.",
                            Math.sqrt(distance)));
        }
        return Optional.empty();
    }

    private static Optional<Summary.FitProblem> found(String kind, String brief, String warning) {
        return Optional.of(new Summary.FitProblem(kind, brief, warning));
    }

    private String describe(IntStream readings) {
        return readings.limit(WORST).mapToObj(this::describe).collect(Collectors.joining("; "));
    }

    private String describe(int i) {
        ProblemRecord.Reading reading = problem.readings().get(i);
        String place = Double.isNaN(reading.x() + reading.y())
                ? ""
                : " at (" + Numbers.plain(reading.x()) + ", " + Numbers.plain(reading.y()) + ")";
        return String.format(
                Locale.ROOT,
                "%s%s, read as %s but fitted as %.6g (%.1f sd off)",
                reading.name(),
                place,
                Objects.requireNonNullElse(reading.limit(), "") + Numbers.plain(reading.value()),
                fit.get(i).fitted(),
                Math.abs(scores[i]));
    }
}
