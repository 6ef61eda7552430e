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

    private static final int NAMED = 5;
    private static final int MOST_GROUPS = 40;

    private final SamplingJob job;
    private final List<Target.Label> labels;
    private final Map<String, Double> figures = new TreeMap<>();

    EnsembleSigns(SamplingJob job) {
        this.job = job;
        this.labels = job.target().labels();
    }

    Map<String, Double> figures() {
        return figures;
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
                .mapToObj(i -> labels.size() == byReading.length ? labels.get(i).name() : "number " + (i + 1))
                .toList();
        figures.put("conflicts", (double) beyond.size());
        if (!beyond.isEmpty()) {
            String more = beyond.size() > NAMED ? " and " + (beyond.size() - NAMED) + " more" : "";
            job.context()
                    .warn("The prior conflicts with " + beyond.size() + " of " + byReading.length
                            + " readings: no member of the"
                            + " prior comes near "
                            + String.join(", ", beyond.subList(0, Math.min(NAMED, beyond.size()))) + more
                            + ". Fitting them may push parameters to values that they do not have. Check those readings"
                            + " and the model, or widen the prior.");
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
     * parameters move it further, in directions that change no reading. Up to 9 for each informed one is put down to data.
     */
    void checkChance(int members, double[] mean) {
        double excess = Vectors.dot(mean, mean) - 9 * figures.getOrDefault("informed_directions", 0.0);
        double shift = members > mean.length ? 0 : Math.sqrt(Math.max(0, excess) / mean.length);
        if (shift > HARMLESS_SHIFT) {
            job.context()
                    .warn(String.format(
                            Locale.ROOT,
                            "With %d members for %,d parameters, chance correlations have moved a typical parameter by about %.1f prior sds. Trust the forecasts more than any single parameter, or raise sampler.max_solves.",
                            members,
                            mean.length,
                            shift));
        }
    }

    /**
     * Once the last iteration has run.
     *
     * @param surprise the typical sum of squared errors with which the last update foresaw its residuals
     */
    void conclude(int members, int kept, double surprise) {
        figures.put("members", (double) kept);
        Context context = job.context();
        double informed = figures.getOrDefault("informed_directions", 0.0);
        if (figures.getOrDefault("crowded", 0.0) > 0
                || (kept <= job.target().dimension() && informed > STRAINED * kept)) {
            context.warn("The ensemble is near collapse: the readings pin down at least " + Math.round(informed)
                    + " directions, and it has only " + kept + " members. Its error bars are likely too narrow."
                    + " Raise sampler.max_solves or sampler.members.");
        } else if (figures.getOrDefault("damping", 1.0) > DAMPED) {
            context.warn(
                    "The ensemble has not settled: the model is so far from linear that the last update took the noise's"
                            + " sd as " + Numbers.significant(Math.sqrt(figures.getOrDefault("damping", 1.0)), 2)
                            + " times larger. Raise sampler.max_solves or sampler.iterations.");
        } else if (informed > 0 && surprise > DAMPED * Math.max(1, informed)) {
            context.warn(
                    "The ensemble has not settled: the last update missed its aim by "
                            + Numbers.significant(Math.sqrt(surprise / Math.max(1, informed)), 2)
                            + " posterior sds, so predictions may be as far off. Raise sampler.max_solves or sampler.iterations.");
        }
        if (informed == 0) {
            context.warn("No parameter changes a prediction by as much as its noise, so the ensemble is the prior's.");
        }
        if (kept < members) {
            context.warn((members - kept) + " of " + members
                    + " members are left out, because the model failed there or gave wild outputs.");
        }
    }

    void save(DataOutput out) throws IOException {
        StateCodec.writeList(out, figures.entrySet(), figure -> {
            out.writeUTF(figure.getKey());
            out.writeDouble(figure.getValue());
        });
    }

    void restore(DataInput in) throws IOException {
        StateCodec.list(in, () -> figures.put(in.readUTF(), in.readDouble()));
    }
}
