package dev.tacit.sampler.ensemble;

import dev.tacit.api.Context;
import dev.tacit.api.inference.SamplingJob;
import dev.tacit.api.inference.Target;
import dev.tacit.math.Numbers;
import dev.tacit.math.Vectors;
import dev.tacit.sampling.StateCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What an ensemble shows of itself: its misfit by iteration and group, and signs of collapse and of conflict. */
final class EnsembleSigns {
    /** A reading this many sds from the prior's predictions, noise included, is in conflict with the prior. */
    private static final double CONFLICT = 4.5;
    /** A last update that took the noise's variance as this many times larger has not used the readings in full. */
    private static final double DAMPED = 4;
    /** Beyond this share of the members, informed directions take much of the spread of the others with them. */
    private static final double STRAINED = 0.35;

    /** In prior sds. A smaller shift by chance is like the Monte Carlo error of a few dozen members. */
    private static final double HARMLESS_SHIFT = 0.3;

    /** The residual of a limit that is met by 4.7 noise sds. At the limit itself it is 1. */
    private static final double FAR_INSIDE = 1e-3;

    /** In posterior sds. */
    private static final double MISSED = 1.25;

    private static final double STILL_FALLING = 1.25;
    /** In noise sds. */
    private static final double SCATTERED = 3;
    /** Of a normal, for each median absolute deviation. */
    private static final double SD_PER_DEVIATION = 1.4826;

    private static final String UNSETTLED = "The ensemble has not settled: ";
    /** A larger budget alone buys members, and not iterations. */
    private static final String CURE =
            " That can also spoil the fit. Run again with more sampler.iterations, and the budget for them.";

    private static final int NAMED = 5;
    private static final int MOST_GROUPS = 40;

    private final SamplingJob job;
    private final List<Target.Label> labels;
    private final Map<String, Double> figures = new TreeMap<>();

    private boolean spreadDoubted;
    private boolean wallNamed;

    EnsembleSigns(SamplingJob job) {
        this.job = job;
        this.labels = job.target().labels();
    }

    Map<String, Double> figures() {
        return figures;
    }

    /** How many directions the last update pinned down. */
    double informed() {
        return figures.getOrDefault("informed_directions", 0.0);
    }

    /** The readings that are limits. */
    int[] limits() {
        return IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).limit())
                .toArray();
    }

    /** Notes the median member's mean squared residual, in all and for each group. Iteration 0 is the prior's. */
    void ran(int iteration, double[][] outputs) {
        double[][] residuals = Arrays.stream(outputs)
                .map(own -> job.target().whitening(own).residuals())
                .toArray(double[][]::new);
        int readings = residuals[0].length;
        figures.put("iterations", iteration + 1.0);
        figures.put(
                "misfit." + iteration,
                misfit(residuals, IntStream.range(0, readings).boxed().toList()));
        Map<String, List<Integer>> groups = IntStream.range(0, labels.size() == readings ? readings : 0)
                .boxed()
                .collect(Collectors.groupingBy(i -> labels.get(i).group()));
        if (groups.size() > 1 && groups.size() <= MOST_GROUPS) {
            groups.forEach((group, rows) -> figures.put("misfit." + iteration + "." + group, misfit(residuals, rows)));
        }
    }

    private static double misfit(double[][] residuals, List<Integer> rows) {
        return LinearResiduals.median(Arrays.stream(residuals)
                .mapToDouble(own -> rows.stream()
                        .mapToDouble(i -> own[i] * own[i])
                        .average()
                        .orElseThrow())
                .toArray());
    }

    /** @param residuals of the prior's members */
    void checkConflict(double[][] residuals) {
        double[][] byReading = Vectors.transposed(residuals);
        List<String> beyond = IntStream.range(0, byReading.length)
                .filter(i -> conflicts(byReading[i]))
                .mapToObj(i -> name(i, byReading.length))
                .toList();
        figures.put("conflicts", (double) beyond.size());
        if (!beyond.isEmpty()) {

            job.context()
                    .warn("The prior conflicts with " + beyond.size() + " of " + byReading.length
                            + " readings: no member of the"
                            + " prior comes near "
                            + listed(beyond)
                            + ". Fitting them may push parameters to values that they do not have. Check those readings"
                            + " and the model, or widen the prior.");
        }
    }

    private static String listed(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
    }

    /**
     * An update takes a limit as a normal reading, weighted as at the typical member. That holds where the members' spread is
     * small beside the noise, and not where some are at the limit and others far inside it.
     */
    void checkLimits(double[][] outputs) {
        int[] limits = limits();
        if (limits.length == 0 || wallNamed) {
            return;
        }
        double[][] sizes = Vectors.transposed(Arrays.stream(outputs)
                .map(own -> Arrays.stream(job.target().whitening(own).residuals())
                        .map(Math::abs)
                        .toArray())
                .toArray(double[][]::new));
        List<String> walls = Arrays.stream(limits)
                .filter(i -> LinearResiduals.median(sizes[i]) > FAR_INSIDE
                        && Arrays.stream(sizes[i]).min().orElseThrow() < FAR_INSIDE
                        && Arrays.stream(sizes[i]).max().orElseThrow() > 1)
                .mapToObj(i -> labels.get(i).name())
                .toList();
        if (!walls.isEmpty()) {
            wallNamed = true;
            job.context()
                    .warn("The answer presses against the limit of reading " + listed(walls)
                            + ". An ensemble cannot follow a one-sided posterior, so its error bars are too narrow on the"
                            + " side away from the limit.");
        }
    }

    /** A skewed prediction may reach far on one side, so the reading must also lie well beyond the nearest member. */
    private static boolean conflicts(double[] residuals) {
        DoubleSummaryStatistics range = Arrays.stream(residuals).summaryStatistics();
        double mean = range.getAverage();
        double variance =
                Arrays.stream(residuals).map(r -> (r - mean) * (r - mean)).sum() / (residuals.length - 1);
        // The variance comes from few members, so the bound is widened as Student's t is.
        double bound = CONFLICT * (1 + CONFLICT * CONFLICT / (4.0 * residuals.length));
        return Math.abs(mean) > bound * Math.sqrt(variance + 1) && Math.max(range.getMin(), -range.getMax()) > 3;
    }

    void updated(EnsembleUpdate update) {
        figures.put("damping", update.damping());
        figures.put("informed_directions", update.informed());
        figures.put("crowded", update.crowded() ? 1.0 : 0.0);
        figures.put("emphasised_parameters", (double) update.move().emphasis().size());
    }

    /**
     * The true mean moves by about one prior sd in each direction that the data inform. Members that cannot span the
     * parameters move it further, in directions that change no reading. Its squared length is put down to the data
     * as far as a chi-squared with so many degrees of freedom goes.
     */
    void checkChance(int members, double[] mean) {
        double excess = Vectors.dot(mean, mean) - (informed() + 3 * Math.sqrt(2 * informed()) + 4);
        double shift = members > mean.length ? 0 : Math.sqrt(Math.max(0, excess) / mean.length);
        if (shift > HARMLESS_SHIFT) {
            job.context()
                    .warn(String.format(
                            Locale.ROOT,
                            "With %d members for %,d parameters, chance correlations have moved a typical parameter by about %.1f prior sds. Trust the forecasts more than any single parameter, or run again with a larger sampler.max_solves.",
                            members,
                            mean.length,
                            shift));
        }
    }

    /** Once the last update is made, so that a run which ends before its last member has these warnings too. */
    void checkUpdate(int members) {
        if (figures.getOrDefault("crowded", 0.0) > 0
                || (members <= job.target().dimension() && informed() > STRAINED * members)) {
            warnOfSpread("The ensemble is near collapse: the readings pin down at least " + Math.round(informed())
                    + " directions, and it has only " + members + " members. Its error bars are likely too narrow where"
                    + " the readings say little, and too wide where they say much. Run again with a larger"
                    + " sampler.max_solves or sampler.members.");
        } else if (figures.getOrDefault("damping", 1.0) > DAMPED) {
            warnOfSpread(UNSETTLED + "the model is so far from linear that the last update took the noise's sd as "
                    + Numbers.significant(Math.sqrt(figures.getOrDefault("damping", 1.0)), 2) + " times larger."
                    + CURE);
        }
    }

    /**
     * On runs of the last iteration.
     *
     * @param surprise the typical sum of squared errors with which the last update foresaw their residuals
     * @param fall the noise level that the update took, over the one that they show
     */
    void checkAim(double surprise, double fall) {
        double miss = Math.sqrt(surprise / Math.max(1, informed()));
        figures.put("miss", miss);
        if (informed() > 0 && miss > MISSED) {
            warnOfSpread(UNSETTLED + "the last update missed its aim by " + Numbers.significant(miss, 2)
                    + " posterior sds, so predictions may be as far off." + CURE);
        } else if (fall > STILL_FALLING) {
            warnOfSpread(UNSETTLED + "the estimated noise level was still falling, so the error bars are at least "
                    + Numbers.significant(fall, 2) + " times too wide." + CURE);
        }
    }

    /**
     * No posterior is much less sure of a reading than its noise. Members are, where the regression finds no slope in a
     * curved response and takes it for noise.
     *
     * @param residuals of runs of the last iteration
     */
    void checkScatter(double[][] residuals) {
        double[] scatter = Arrays.stream(Vectors.transposed(residuals))
                .mapToDouble(own -> {
                    double median = LinearResiduals.median(own);
                    return SD_PER_DEVIATION
                            * LinearResiduals.median(Arrays.stream(own)
                                    .map(r -> Math.abs(r - median))
                                    .toArray());
                })
                .toArray();
        int worst = IntStream.range(0, scatter.length).reduce(0, (i, j) -> scatter[j] > scatter[i] ? j : i);
        if (scatter[worst] > SCATTERED) {
            warnOfSpread(
                    "The ensemble cannot follow the model, which is too far from linear: its predictions of reading "
                            + name(worst, scatter.length) + " scatter by " + Numbers.significant(scatter[worst], 2)
                            + " times the noise's sd. Its error bars are too wide, and a poor fit need not be the readings' fault."
                            + " Use another sampler, if the budget allows.");
        }
    }

    private String name(int reading, int readings) {
        return labels.size() == readings ? labels.get(reading).name() : "number " + (reading + 1);
    }

    /** The first is the cause of any that follow. */
    private void warnOfSpread(String warning) {
        if (!spreadDoubted) {
            job.context().warn(warning);
        }
        spreadDoubted = true;
    }

    /**
     * Once the last iteration has run.
     *
     * @param beyond how many members were left out for breaking a limit
     * @param more whether any that break one were kept
     */
    void conclude(int members, int kept, int beyond, boolean more) {
        figures.put("members", (double) kept);
        Context context = job.context();
        if (beyond > 0) {
            context.warn(beyond + " of " + members + " members are left out, because they break a limit."
                    + (more ? " Some of the rest break one too, so the answer does not keep to the limits." : ""));
        } else if (informed() == 0) {
            context.warn("No parameter changes a prediction by as much as its noise, so the ensemble is the prior's.");
        }
        if (kept + beyond < members) {
            context.warn((members - kept - beyond) + " of " + members
                    + " members are left out, because the model failed there or gave wild outputs.");
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeBoolean(spreadDoubted);
        out.writeBoolean(wallNamed);
        StateCodec.writeList(out, figures.entrySet(), figure -> {
            out.writeUTF(figure.getKey());
            out.writeDouble(figure.getValue());
        });
    }

    void restore(DataInput in) throws IOException {
        spreadDoubted = in.readBoolean();
        wallNamed = in.readBoolean();
        StateCodec.list(in, () -> figures.put(in.readUTF(), in.readDouble()));
    }
}
